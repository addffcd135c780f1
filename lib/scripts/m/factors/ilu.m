function [L, U, P] = ilu(A, options)
% ILU(0), a row at a time on the list of A's entries.
if nargin > 1, requireNoFill('ilu', options); end
n = size(A, 1);
[col, row, value] = find(A.');
first = cumsum([1; accumarray(row, 1, [n, 1])]);
pivot = find(row == col);
if numel(pivot) < n, error('ilu: encountered a zero pivot'); end
place = zeros(n, 1);
for i = 1:n
  for p = first(i):first(i+1)-1, place(col(p)) = p; end
  for p = first(i):pivot(i)-1
    k = col(p);
    value(p) = value(p) / value(pivot(k));
    for q = pivot(k)+1:first(k+1)-1
      at = place(col(q));
      if at >= first(i), value(at) = value(at) - value(p) * value(q); end
    end
  end
end
if any(value(pivot) == 0), error('ilu: encountered a zero pivot'); end
both = sparse(row, col, value, n, n);
P = speye(n);
if nargout < 2, L = both; else, L = tril(both, -1) + P; U = triu(both); end
end
