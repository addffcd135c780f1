function M = dlmread(file, delimiter, row, column, part)
if nargin < 3, row = 0; end
if nargin < 4, column = 0; end
if ischar(row), error('dlmread: give the range as numbers'); end
if nargin == 3, part = row; end
hasPart = nargin == 3 || nargin == 5;
if hasPart, [row, column] = deal(part(1), part(2)); end
options = struct('skip', row, 'missing', 0, 'footer', 0);
if nargin > 1 && ~isempty(delimiter), options.delimiter = delimiterOf(delimiter); end
% As in Octave, a header is read as zeros.
[M, headerRows] = readCells(file, options);
if headerRows > 0, M = [zeros(headerRows, size(M, 2)); M]; end
if hasPart, M = M(1:part(3)-row+1, 1:part(4)+1); end
M = M(:, column+1:end);
end
