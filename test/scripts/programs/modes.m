% Dynamic mode decomposition of two complex modes.
[x, t] = ndgrid(linspace(-4, 4, 30), 0:0.1:3);
X = sech(x + 1) .* exp((2.3i - 0.2)*t) + tanh(x) .* exp(0.7i*t);
[U, S, V] = svd(X(:, 1:end-1), 'econ');
[U, S, V] = deal(U(:, 1:2), S(1:2, 1:2), V(:, 1:2));
[W, D] = eig(U' * X(:, 2:end) * V / S);
[~, order] = sort(imag(diag(D)));
Phi = X(:, 2:end) * V / S * W(:, order);
omega = log(diag(D(order, order))) / 0.1;
fprintf('%.4f\n', imag(omega), real(omega(2)));
last = Phi * ((Phi \ X(:, 1)) .* exp(3*omega));
last(1:3)
