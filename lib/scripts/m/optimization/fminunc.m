function [x, fx, flag, output, g] = fminunc(f, x, options, varargin)
% BFGS with backtracking.
if nargin < 3, options = []; end
f = withArguments(f, varargin);
hasGradient = strcmp(optimget(options, 'GradObj'), 'on') || isequal(optimget(options, 'SpecifyObjectiveGradient'), true);
[fx, g] = withGradient(f, x, hasGradient);
H = eye(numel(x)) / max(norm(g), 1);
flag = 0;
for count = 1:optimget(options, 'MaxIter', optimget(options, 'MaxIterations', 400))
  s = -H * g;
  while ~(f(x + reshape(s, size(x))) <= fx + 1e-4 * (g' * s)) && norm(s) > eps * norm(x(:))
    s = s / 2;
  end
  if norm(s) <= 1e-12 * norm(x(:)) || ~any(g), flag = 1; break; end
  x = x + reshape(s, size(x));
  before = g;
  [fx, g] = withGradient(f, x, hasGradient);
  y = g - before;
  if y' * s > 0
    E = eye(numel(x)) - s * y' / (y' * s);
    H = E * H * E' + s * s' / (y' * s);
  else
    H = 2 * H;
  end
end
if ~flag && nargout < 3, warning('fminunc reached its limit before it converged.'); end
output = struct('iterations', count, 'algorithm', 'quasi-newton');
end

function [value, g] = withGradient(f, x, hasGradient)
if hasGradient, [value, g] = f(x); else, [value, g] = deal(f(x), jacobianOf(f, x)); end
g = g(:);
end
