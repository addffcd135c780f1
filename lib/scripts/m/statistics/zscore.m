function [Z, mu, sigma] = zscore(X, flag, dim)
if nargin < 2 || isempty(flag), flag = 0; end
if nargin < 3, dim = ginv_firstDim(X); end
mu = mean(X, dim);
sigma = std(X, flag, dim);
Z = (X - mu) ./ (sigma + (sigma == 0));
end
