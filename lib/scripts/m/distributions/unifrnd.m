function X = unifrnd(a, b, varargin)
if isempty(varargin), varargin = {size(a + b)}; end
X = a + (b - a) .* rand(varargin{:});
end
