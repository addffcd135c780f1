function X = normrnd(mu, sigma, varargin)
if isempty(varargin), varargin = {size(mu + sigma)}; end
X = mu + sigma .* randn(varargin{:});
end
