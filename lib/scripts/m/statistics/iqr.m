function r = iqr(X, dim)
if nargin < 2, dim = ginv_firstDim(X); end
r = diff(quantile(X, [0.25, 0.75], dim), 1, dim);
end
