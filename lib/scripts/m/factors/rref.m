function [A, pivots] = rref(A, tol)
A = full(double(A));
[m, n] = size(A);
if nargin < 2, tol = max(m, n) * eps * norm(A, Inf); end
pivots = zeros(1, 0);
for j = 1:n
  i = numel(pivots) + 1;
  if i > m, break; end
  [largest, k] = max(abs(A(i:m, j)));
  if largest <= tol
    A(i:m, j) = 0;
    continue
  end
  pivots(i) = j;
  A([i, i+k-1], :) = A([i+k-1, i], :);
  row = A(i, j:n) / A(i, j);
  A(:, j:n) = A(:, j:n) - A(:, j) * row;
  A(i, j:n) = row;
end
end
