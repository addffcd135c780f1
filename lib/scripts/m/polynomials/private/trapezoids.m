function [pieces, dim] = trapezoids(x, y, dim)
if nargin == 2 && isscalar(y) && ~isscalar(x)
  [x, y, dim] = deal(1, x, y);
elseif nargin < 3
  if nargin == 1, [x, y] = deal(1, x); end
  dim = ginv_firstDim(y);
end
if isscalar(x)
  h = x;
elseif isvector(x)
  h = reshape(diff(x), [ones(1, dim - 1), numel(x) - 1, 1]);
else
  h = diff(x, 1, dim);
end
index = repmat({':'}, 1, max(ndims(y), dim));
[left, right] = deal(index);
left{dim} = 1:size(y, dim) - 1;
right{dim} = 2:size(y, dim);
pieces = h .* (y(left{:}) + y(right{:})) / 2;
end
