function q = quad(f, a, b, varargin)
f = fcnchk(f);
q = integral(@(x) arrayfun(@(t) f(t, varargin{3:end}), x), a, b);
end
