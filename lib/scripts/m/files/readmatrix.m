function M = readmatrix(file, varargin)
options = struct('missing', NaN, 'footer', 0);
for k = 1:2:numel(varargin)
  switch lower(varargin{k})
    case {'numheaderlines', 'headerlines'}, options.skip = varargin{k+1};
    case 'delimiter', options.delimiter = delimiterOf(varargin{k+1});
    case 'sheet', options.sheet = varargin{k+1};
    case 'filetype'
    otherwise, error('readmatrix: the option ''%s'' is not supported', varargin{k});
  end
end
if isfield(options, 'sheet') && isnumeric(options.sheet), options.sheet = options.sheet - 1; end
M = readCells(file, options);
% A header that came with the cells.
if size(M, 1) > 1 && all(isnan(M(1, :))), M(1, :) = []; end
end
