function [X, lambda] = polyeig(varargin)
% The companion pencil of A0 + lambda A1 + ... + lambda^p Ap.
n = size(varargin{1}, 1);
rest = n * (nargin - 2);
A = full([zeros(rest, n), eye(rest); -horzcat(varargin{1:end - 1})]);
B = full(blkdiag(eye(rest), varargin{end}));
if nargout < 2
  X = eig(A, B);
  return
end
[V, D] = eig(A, B);
lambda = diag(D);
% Every block of a column is a multiple of x. The last is the accurate one for a large lambda.
X = V(1:n, :);
isLarge = abs(lambda) > 1;
X(:, isLarge) = V(rest + 1:end, isLarge);
X = X ./ vecnorm(X, 2, 1);
end
