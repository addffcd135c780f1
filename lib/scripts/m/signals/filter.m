function [y, state] = filter(b, a, x, state, dim)
if nargin < 5, dim = ginv_firstDim(x); end
n = max(numel(a), numel(b));
b = [b(:); zeros(n - numel(b), 1)] / a(1);
a = [a(:); zeros(n - numel(a), 1)] / a(1);
order = [dim, 1:dim-1, dim+1:ndims(x)];
x = permute(double(x), order);
shape = size(x);
x = reshape(x, shape(1), prod(shape(2:end)));
if nargin < 4 || isempty(state), state = zeros(n - 1, 1); end
state = reshape(state, n - 1, max(numel(state) / max(n - 1, 1), 1)) + zeros(n - 1, size(x, 2));
y = x;
for j = 1:size(x, 2)
  [y(:, j), state(:, j)] = recurrence(b, a, x(:, j), state(:, j));
end
y = ipermute(reshape(y, shape), order);
end

function [y, state] = recurrence(b, a, x, state)
% What spills past the end of x is the final state.
y = [state; zeros(size(x))];
if ~isempty(x), y = y + reshape(conv(x, b), [], 1); end
feedback = a(2:end);
if any(feedback)
  ahead = (1:numel(feedback))';
  for t = 1:numel(x)
    y(t+ahead) = y(t+ahead) - y(t) * feedback;
  end
end
state = y(numel(x)+1:end);
y = y(1:numel(x));
end
