function contents = importdata(file, delimiter, headerLines)
if endsWith(file, '.mat')
  contents = load(file);
  names = fieldnames(contents);
  if isscalar(names), contents = contents.(names{1}); end
  return
end
lines = regexp(fileread(file), '\r?\n', 'split');
if nargin < 3
  headerLines = find(~cellfun(@isempty, regexp(lines, '^\s*[-+]?\.?\d', 'once')), 1) - 1;
  if isempty(headerLines), headerLines = 1; end
end
options = struct('skip', headerLines, 'missing', NaN, 'footer', 0);
if nargin > 1, options.delimiter = delimiterOf(delimiter); end
contents = ginv_readMatrix(file, options);
if headerLines > 0
  contents = struct('data', contents, 'textdata', {lines(1:headerLines)'});
  names = regexp(strtrim(lines{headerLines}), '\s*[,;\t]\s*', 'split');
  if isscalar(names), names = strsplit(names{1}); end
  if numel(names) == size(contents.data, 2), contents.colheaders = names; end
end
end
