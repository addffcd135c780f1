function [x, fx, flag, output] = fminbnd(f, a, b, ~, varargin)
% Golden section search.
f = withArguments(f, varargin);
share = (3 - sqrt(5)) / 2;
x = a + share * (b - a);
fx = f(x);
for count = 1:60
  if x - a > b - x, u = x - share * (x - a); else, u = x + share * (b - x); end
  fu = f(u);
  if fu < fx, [x, fx, u] = deal(u, fu, x); end
  if u < x, a = u; else, b = u; end
end
flag = 1;
output = struct('iterations', count, 'algorithm', 'golden section search');
end
