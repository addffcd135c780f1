function [x, flag, relres, iter, resvec] = bicgstab(A, b, tol, maxit, M1, M2, x)
% Van der Vorst's method, preconditioned on the right. Iterations count in halves.
if nargin < 3 || isempty(tol), tol = 1e-6; end
if nargin < 4 || isempty(maxit), maxit = min(numel(b), 20); end
if nargin < 5, M1 = []; end
if nargin < 6, M2 = []; end
if nargin < 7 || isempty(x) || ~any(b), x = zeros(size(b)); end
if isnumeric(A), A = @(v) A * v; end
r = b - A(x);
[shadow, p, rho] = deal(r, r, r' * r);
resvec = norm(r);
[best, iter] = deal(x, 0);
for half = 1:2*maxit
  if resvec(end) <= tol * norm(b) || ~isfinite(resvec(end)), break; end
  if mod(half, 2) == 1
    z = solved(M2, solved(M1, p));
    v = A(z);
    alpha = rho / (shadow' * v);
    [x, r] = deal(x + alpha * z, r - alpha * v);
  else
    z = solved(M2, solved(M1, r));
    t = A(z);
    omega = (t' * r) / (t' * t);
    [x, r] = deal(x + omega * z, r - omega * t);
    [before, rho] = deal(rho, shadow' * r);
    p = r + (rho / before) * (alpha / omega) * (p - omega * v);
  end
  if norm(r) < min(resvec), [best, iter] = deal(x, half / 2); end
  resvec(end+1, 1) = norm(r);
end
x = best;
relres = norm(b - A(x)) / max(norm(b), realmin);
flag = (relres > tol) * (1 + 3 * ~isfinite(resvec(end)));
if flag && nargout < 2, warning('bicgstab stopped at a relative residual of %g.', relres); end
end

function v = solved(M, v)
if isa(M, 'function_handle'), v = M(v); elseif ~isempty(M), v = M \ v; end
end
