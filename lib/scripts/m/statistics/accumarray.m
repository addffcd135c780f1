function A = accumarray(subs, values, shape, f, fill, isSparse)
if iscell(subs), subs = cell2mat(cellfun(@(s) s(:), subs(:)', 'UniformOutput', false)); end
if nargin < 3 || isempty(shape), shape = [max([subs; zeros(1, size(subs, 2))], [], 1), 1]; end
if size(subs, 2) > 1 && any(max(subs, [], 1) > shape(1:size(subs, 2))) || any(subs(:) < 1)
  error('accumarray: a subscript is out of range');
end
isSum = nargin < 4 || isempty(f);
if nargin < 5 || isempty(fill), fill = 0; end
isSparse = nargin > 5 && isSparse;
values = values(:) + zeros(size(subs, 1), 1);
if isSum && isequal(fill, 0) && size(subs, 2) == 2 && isSparse
  A = sparse(subs(:, 1), subs(:, 2), values, shape(1), shape(2));
  return
end
index = (subs - 1) * cumprod([1, shape(1:size(subs, 2)-1)])' + 1;
if isSum && isequal(fill, 0)
  A = reshape(full(sparse(index, ones(size(index)), values, prod(shape), 1)), shape);
else
  if isSum, f = @sum; end
  A = repmat(fill, shape);
  [index, order] = sort(index);
  last = find(diff([index; Inf]));
  first = [1; last + 1];
  for k = 1:numel(last)
    result = f(values(order(first(k):last(k))));
    if k == 1 && iscell(result), A = cell(shape); end
    A(index(last(k))) = result;
  end
end
if isSparse, A = sparse(A); end
end
