function r = range(X, dim)
if nargin < 2, dim = ginv_firstDim(X); end
r = max(X, [], dim) - min(X, [], dim);
end
