function [x, fx, flag, output] = fzero(f, x, ~, varargin)
% Bisection to the last bit, after a search for a change of sign.
f = withArguments(f, varargin);
[a, b] = deal(x(1), x(end));
step = abs(a) / 50 + (a == 0) / 50;
while sign(f(a)) * sign(f(b)) > 0
  if ~isscalar(x) || ~isfinite(step), error('fzero: the function does not change its sign'); end
  [a, b] = deal(x, x - step);
  if ~isreal(f(b)) || ~(sign(f(a)) * sign(f(b)) <= 0), b = x + step; end
  step = step * sqrt(2);
end
fa = f(a);
count = 0;
while fa ~= 0 && abs(b - a) > eps * max(abs(a), eps)
  middle = (a + b) / 2;
  value = f(middle);
  if sign(value) == -sign(fa), b = middle; else, [a, fa] = deal(middle, value); end
  count = count + 1;
end
[x, fx, flag] = deal(a, fa, 1);
if isnan(fx), [x, flag] = deal(NaN, -3); end
output = struct('iterations', count, 'algorithm', 'bisection');
end
