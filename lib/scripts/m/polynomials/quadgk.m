function varargout = quadgk(f, a, b, varargin)
% numbl's takes only finite limits, so an infinite range becomes one by x = tan(t).
f = fcnchk(f);
if isinf(a) || isinf(b)
  [f, a, b] = deal(@(t) f(tan(t)) ./ cos(t) .^ 2, atan(a), atan(b));
end
% It also drops the imaginary part.
[varargout{1:max(nargout, 1)}] = builtin('quadgk', @(x) real(f(x)), a, b, varargin{:});
varargout{1} = varargout{1} + imaginaryPart(f, a, b, varargin);
end

function q = imaginaryPart(f, a, b, options)
q = builtin('quadgk', @(x) imag(f(x)), a, b, options{:});
if q ~= 0, q = complex(0, q); end
end
