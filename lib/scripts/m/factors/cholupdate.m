function [R, p] = cholupdate(R, x, how)
R = triu(R);
A = R' * R + (1 - 2 * (nargin > 2 && strcmp(how, '-'))) * (x * x');
if nargout < 2
  R = chol(A);
else
  [updated, p] = chol(A);
  p = double(p > 0);
  if p == 0, R = updated; end
end
end
