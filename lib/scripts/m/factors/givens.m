function [c, s] = givens(a, b)
phase = sign(a) + (a == 0);
r = norm([a, b]);
c = 1;
s = 0;
if b ~= 0
  c = abs(a) / r;
  s = phase * conj(b) / r;
end
if nargout < 2, c = [c, s; -conj(s), c]; end
end
