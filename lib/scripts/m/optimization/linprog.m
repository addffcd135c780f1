function varargout = linprog(f, varargin)
% An interior point stops just short of the active constraints. This takes the last step onto them.
[varargout{1:max(nargout, 1)}] = ginv_linprog(f, varargin{:});
x = varargout{1};
if isempty(x) || isstruct(f), return; end
varargin(end+1:6) = {[]};
[A, b, Aeq, beq, lb, ub] = varargin{1:6};
n = numel(x);
lb = [lb(:); -Inf(n - numel(lb), 1)];
ub = [ub(:); Inf(n - numel(ub), 1)];
[A, Aeq] = deal([zeros(0, n); A], [zeros(0, n); Aeq]);
[b, beq] = deal(b(:), beq(:));
near = 1e-7 * norm(x, Inf);
y = x;
y(x - lb <= near) = lb(x - lb <= near);
y(ub - x <= near) = ub(ub - x <= near);
free = y > lb & y < ub;
active = find(b - A * x <= near * full(sum(abs(A), 2)));
[C, d] = deal([A(active, :); Aeq], [b(active(:)); beq]);
if any(free) && ~isempty(d), y(free) = y(free) + lsqminnorm(C(:, free), d - C * y); end
excess = @(v) max([0; (A * v - b) ./ (abs(A) * abs(v) + realmin); abs(Aeq * v - beq) ./ (abs(Aeq) * abs(v) + realmin)]);
isNoWorse = f(:)' * (y - x) <= 1e-8 * (abs(f(:))' * abs(x));
if isNoWorse && all(y >= lb & y <= ub) && excess(y) <= 100 * eps
  varargout(1:2) = {y, full(f(:)' * y)};
end
end
