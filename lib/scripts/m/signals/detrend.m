function y = detrend(x, degree)
if nargin < 2, degree = 1; end
if ischar(degree), degree = double(degree(1) == 'l'); end
y = x;
if isrow(x), y = x.'; end
V = vander(linspace(-1, 1, size(y, 1)), degree + 1);
y = reshape(y - V * (V \ y), size(x));
end
