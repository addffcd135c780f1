function C = mat2cell(A, varargin)
% numbl's own takes two dimensions only.
extents = varargin;
for dim = nargin:ndims(A), extents{dim} = size(A, dim); end
ends = cellfun(@cumsum, extents, 'UniformOutput', false);
if any(cellfun(@sum, extents) ~= arrayfun(@(dim) size(A, dim), 1:numel(extents)))
  error('mat2cell: the extents must add up to the size of the array');
end
C = cell(cellfun(@numel, extents));
[place, ranges] = deal(cell(size(extents)));
for k = 1:numel(C)
  [place{:}] = ind2sub(size(C), k);
  for dim = 1:numel(extents)
    ranges{dim} = ends{dim}(place{dim}) + (1 - extents{dim}(place{dim}):0);
  end
  C{k} = A(ranges{:});
end
end
