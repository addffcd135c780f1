function p = normcdf(x, mu, sigma)
if nargin < 2, mu = 0; end
if nargin < 3, sigma = 1; end
p = erfc((mu - x) ./ (sqrt(2) * sigma)) / 2;
end
