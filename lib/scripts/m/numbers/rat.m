function [N, D] = rat(X, tol)
if nargout < 2, error('rat: only the form [N, D] = rat(X) is supported'); end
if nargin < 2, tol = 1e-6 * norm(X(isfinite(X)), 1); end
[N, D] = deal(round(X), ones(size(X)));
for k = 1:numel(X)
  [beforeN, beforeD, rest] = deal(1, 0, X(k) - N(k));
  while abs(X(k) - N(k) / D(k)) >= tol && rest ~= 0
    step = round(1 / rest);
    rest = 1 / rest - step;
    [N(k), D(k), beforeN, beforeD] = deal(step * N(k) + beforeN, step * D(k) + beforeD, N(k), D(k));
  end
end
[N, D] = deal(N .* sign(D), abs(D));
end
