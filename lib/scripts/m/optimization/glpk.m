function [x, optimum, errnum, extra] = glpk(c, A, b, lb, ub, rows, columns, sense, ~)
% Octave's call for linear programs, on linprog.
[c, b] = deal(c(:), b(:));
if nargin < 4 || isempty(lb), lb = zeros(size(c)); end
if nargin < 5, ub = []; end
if nargin < 6 || isempty(rows), rows = repmat('S', 1, numel(b)); end
if nargin > 6 && any(char(columns) == 'I'), error('glpk: integer variables are not supported'); end
if nargin < 8 || isempty(sense), sense = 1; end
rows = char(rows);
if any(rows == 'D'), error('glpk: rows of type D are not supported'); end
[upper, lower, equal] = deal(find(rows == 'U'), find(rows == 'L'), find(rows == 'S'));
[x, optimum, flag, ~, duals] = linprog(sense * c, [A(upper, :); -A(lower, :)], [b(upper); -b(lower)], ...
                                       A(equal, :), b(equal), lb, ub);
if flag ~= 1
  [x, optimum, errnum] = deal(NaN(size(c)), NaN, 10 + (flag == -3));
  extra = struct('status', -1);
  return
end
lambda = zeros(size(b));
lambda([upper(:); lower(:); equal(:)]) = -sense * [duals.ineqlin; duals.eqlin];
lambda(lower) = -lambda(lower);
[optimum, errnum] = deal(sense * optimum, 0);
extra = struct('lambda', lambda, 'redcosts', c - A' * lambda, 'status', 5);
end
