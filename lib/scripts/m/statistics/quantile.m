function Q = quantile(X, p, dim)
% The k-th of n sorted values is the quantile (k - 0.5)/n.
if nargin < 3, dim = ginv_firstDim(X); end
if ~ismatrix(X), error('quantile: only vectors and matrices are supported'); end
if any(p < 0 | p > 1), error('quantile: the probabilities must be from 0 to 1'); end
if dim == 2, X = X.'; end
Q = NaN(numel(p), size(X, 2));
for j = 1:size(X, 2)
  x = sort(X(~isnan(X(:, j)), j));
  if isempty(x), continue; end
  at = min(max(p(:) * numel(x) + 0.5, 1), numel(x));
  Q(:, j) = x(floor(at)) + mod(at, 1) .* (x(ceil(at)) - x(floor(at)));
end
if isvector(X) && nargin < 3, Q = reshape(Q, size(p)); elseif dim == 2, Q = Q.'; end
end
