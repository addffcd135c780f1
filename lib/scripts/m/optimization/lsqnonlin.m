function [x, resnorm, residual, flag, output, lambda, J] = lsqnonlin(f, x, lb, ub, options, varargin)
% Levenberg and Marquardt's method. Each step keeps to the bounds.
if nargin < 3 || isempty(lb), lb = -Inf(size(x)); end
if nargin < 4 || isempty(ub), ub = Inf(size(x)); end
if nargin < 5, options = []; end
f = withArguments(f, varargin);
x(:) = min(max(x(:), lb(:)), ub(:));
residual = f(x);
[damping, flag, scale] = deal(1e-3, 0, 0);
for count = 1:optimget(options, 'MaxIter', optimget(options, 'MaxIterations', 400))
  J = jacobianOf(f, x);
  scale = max(scale, sqrt(sum(J .^ 2, 1)));
  while true
    C = [J; sqrt(damping) * diag(scale)];
    step = lsqlin(C, [-residual(:); zeros(numel(x), 1)], [], [], [], [], lb(:) - x(:), ub(:) - x(:));
    trial = f(x + reshape(step, size(x)));
    flag = double(norm(step) <= 1e-12 * norm(x(:)) || damping > 1e30);
    if flag || norm(trial(:)) < norm(residual(:)), break; end
    damping = 10 * damping;
  end
  if flag, break; end
  [x, residual, damping] = deal(x + reshape(step, size(x)), trial, damping / 10);
end
if ~flag && nargout < 4, warning('lsqnonlin reached its limit before it converged.'); end
resnorm = norm(residual(:))^2;
output = struct('iterations', count, 'algorithm', 'levenberg-marquardt');
slope = J' * residual(:);
lambda = struct('lower', max(slope, 0) .* (x(:) <= lb(:)), 'upper', max(-slope, 0) .* (x(:) >= ub(:)));
end
