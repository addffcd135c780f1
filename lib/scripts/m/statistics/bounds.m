function [low, high] = bounds(X, dim)
if nargin < 2, dim = ginv_firstDim(X); end
low = min(X, [], dim);
high = max(X, [], dim);
end
