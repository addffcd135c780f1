function [x, fx, flag, output] = fminsearch(f, x, options, varargin)
% Nelder and Mead's method, as Lagarias, Reeds, Wright and Wright state it.
if nargin < 3, options = []; end
g = withArguments(f, varargin);
f = @(v) g(reshape(v, size(x)));
n = numel(x);
V = x(:) + [zeros(n, 1), diag(0.05 * x(:) + 0.00025 * (x(:) == 0))];
values = arrayfun(@(k) f(V(:, k)), 1:n+1);
calls = n + 1;
for count = 1:optimget(options, 'MaxIter', 200 * n)
  [values, order] = sort(values);
  V = V(:, order);
  flag = double(max(max(abs(V - V(:, 1)))) <= optimget(options, 'TolX', 1e-4) ...
                && values(end) - values(1) <= optimget(options, 'TolFun', 1e-4));
  if flag || calls >= optimget(options, 'MaxFunEvals', 200 * n), break; end
  centre = mean(V(:, 1:n), 2);
  along = @(t) centre + t * (centre - V(:, end));
  [step, value] = deal(1, f(along(1)));
  calls = calls + 1;
  if value < values(1) || value >= values(n)
    if value < values(1), other = 2; elseif value < values(end), other = 0.5; else, other = -0.5; end
    second = f(along(other));
    calls = calls + 1;
    if second < min(value, values(end)) || (other == 0.5 && second == value)
      [step, value] = deal(other, second);
    elseif other < 1
      V = (V + V(:, 1)) / 2;
      values(2:end) = arrayfun(@(k) f(V(:, k)), 2:n+1);
      calls = calls + n;
      continue
    end
  end
  V(:, end) = along(step);
  values(end) = value;
end
[fx, best] = min(values);
x = reshape(V(:, best), size(x));
if ~flag && nargout < 3, warning('fminsearch reached its limit before it converged.'); end
output = struct('iterations', count, 'funcCount', calls, 'algorithm', 'Nelder-Mead simplex direct search');
end
