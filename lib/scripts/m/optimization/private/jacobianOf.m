function J = jacobianOf(f, x)
% Central differences.
for k = numel(x):-1:1
  step = zeros(size(x));
  step(k) = eps^(1/3) * max(abs(x(k)), 1e-3);
  J(:, k) = reshape(f(x + step) - f(x - step), [], 1) / (2 * step(k));
end
end
