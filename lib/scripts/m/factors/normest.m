function [estimate, count] = normest(A, tol)
% The power method on A'*A.
if nargin < 2, tol = 1e-6; end
x = full(sum(abs(A), 1))' .* (1 + sin(1:size(A, 2))' / 4);
estimate = 0;
for count = 1:1000
  if norm(x) == 0, return; end
  y = A * (x / norm(x));
  [before, estimate] = deal(estimate, norm(y));
  if abs(estimate - before) <= tol^2 * estimate, return; end
  x = A' * y;
end
end
