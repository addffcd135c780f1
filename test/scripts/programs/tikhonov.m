% Filter factors on a Hilbert matrix, and the corner of the L-curve.
n = 12; A = hilb(n); truth = ones(n, 1);
b = A*truth + 1e-5*cos(5*(1:n)');
[U, S, V] = svd(A); s = diag(S);
lambda = logspace(-7, -1, 13);
for k = numel(lambda):-1:1
  x(:, k) = V * (s .* (U'*b) ./ (s.^2 + lambda(k)^2));
end
rho = log(sqrt(sum(bsxfun(@minus, A*x, b).^2))); eta = log(vecnorm(x));
bend = gradient(rho) .* gradient(gradient(eta)) - gradient(eta) .* gradient(gradient(rho));
[~, corner] = max(bend)
format short e
errors = vecnorm(x - truth)'
format long
sprintf('%.6f', norm([A; lambda(corner)*eye(n)] \ [b; zeros(n, 1)]))
format
