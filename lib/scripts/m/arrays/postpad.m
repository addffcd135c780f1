function X = postpad(X, n, filler, dim)
if nargin < 3, filler = 0; end
if nargin < 4, dim = ginv_firstDim(X); end
shape = size(X);
shape(end + 1:dim) = 1;
kept = repmat({':'}, 1, numel(shape));
kept{dim} = 1:min(n, shape(dim));
shape(dim) = max(n - shape(dim), 0);
X = cat(dim, X(kept{:}), repmat(filler, shape));
end
