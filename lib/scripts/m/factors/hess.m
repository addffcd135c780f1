function [P, H] = hess(A)
H = full(A);
n = size(H, 1);
P = eye(n);
for k = 1:n-2
  [Q, ~] = qr(H(k+1:n, k));
  H(k+1:n, :) = Q' * H(k+1:n, :);
  H(:, k+1:n) = H(:, k+1:n) * Q;
  P(:, k+1:n) = P(:, k+1:n) * Q;
end
H = triu(H, -1);
if nargout < 2, P = H; end
end
