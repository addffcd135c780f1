function q = integral2(f, a, b, c, d, varargin)
if isnumeric(c), c = @(x) c; end
if isnumeric(d), d = @(x) d; end
inner = @(x) integral(@(y) f(x + zeros(size(y)), y), c(x), d(x));
q = integral(@(x) arrayfun(inner, x), a, b);
end
