function d = mad(X, flag, dim)
if nargin < 3, dim = ginv_firstDim(X); end
if nargin > 1 && isequal(flag, 1), middle = @median; else, middle = @mean; end
d = middle(abs(X - middle(X, dim)), dim);
end
