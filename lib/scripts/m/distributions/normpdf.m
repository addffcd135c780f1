function p = normpdf(x, mu, sigma)
if nargin < 2, mu = 0; end
if nargin < 3, sigma = 1; end
p = exp(-((x - mu) ./ sigma) .^ 2 / 2) ./ (sqrt(2 * pi) * sigma);
end
