function [beta, sigma, r] = ols(y, X)
beta = lsqminnorm(X, y);
r = y - X * beta;
sigma = r' * r / (size(X, 1) - rank(X));
end
