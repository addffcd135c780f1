function X = prepad(X, n, filler, dim)
if nargin < 3, filler = 0; end
if nargin < 4, dim = ginv_firstDim(X); end
X = flip(postpad(flip(X, dim), n, filler, dim), dim);
end
