function varargout = quadgk(f, a, b, varargin)
% numbl's takes only finite limits, so an infinite range becomes one by x = tan(t).
f = fcnchk(f);
if isinf(a) || isinf(b)
  [f, a, b] = deal(@(t) f(tan(t)) ./ cos(t) .^ 2, atan(a), atan(b));
end
[varargout{1:max(nargout, 1)}] = builtin('quadgk', f, a, b, varargin{:});
end
