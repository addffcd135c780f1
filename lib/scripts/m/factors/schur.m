function [U, T] = schur(A, form)
% Deflates one eigenvector at a time, or in the real form the plane of a complex pair.
T = full(A);
n = size(T, 1);
if ishermitian(T)
  [U, T] = eig(T);
else
  isReal = isreal(T) && ~(nargin > 1 && form(1) == 'c');
  U = eye(n);
  k = 1;
  while k < n
    [V, ~] = eig(T(k:n, k:n), 'nobalance');
    X = V(:, 1);
    if isReal && any(imag(X)), X = plane(X); end
    [Q, ~] = qr(X);
    T(k:n, :) = Q' * T(k:n, :);
    T(:, k:n) = T(:, k:n) * Q;
    U(:, k:n) = U(:, k:n) * Q;
    next = k + size(X, 2);
    T(next:n, k:next-1) = 0;
    k = next;
  end
  if norm(U * T * U' - A, 1) > 1e3 * n * eps * norm(A, 1)
    error('schur: the eigenvectors of this matrix are too inexact to deflate it');
  end
end
if nargout < 2, U = T; end
end

function X = plane(v)
% With orthogonal parts, the block of a pair gets equal diagonal entries.
v = v * exp(-0.5i * angle(v.' * v));
X = [real(v), imag(v)];
end
