function joined = strcat(varargin)
isCell = cellfun(@(part) iscell(part) || (isstring(part) && ~isscalar(part)), varargin);
hasRows = cellfun(@(part) size(part, 1) > 1, varargin);
if ~any(isCell | hasRows)
  joined = builtin('strcat', varargin{:});
  return
end
% Cells keep their trailing spaces.
parts = varargin;
for k = 1:nargin
  if ischar(parts{k}) && any(isCell) && ~hasRows(k), parts{k} = parts(k); else, parts{k} = cellstr(parts{k}); end
end
[~, largest] = max(cellfun(@numel, parts));
joined = cell(size(parts{largest}));
for i = 1:numel(joined)
  pieces = cellfun(@(part) part{min(i, end)}, parts, 'UniformOutput', false);
  joined{i} = [pieces{:}];
end
if ~any(isCell), joined = char(joined); end
end
