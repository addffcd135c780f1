function C = bsxfun(f, A, B)
% numbl's own refuses complex and sparse arguments, and gives numbers for a comparison.
f = fcnchk(f);
if issparse(A) && issparse(B)
  if numel(A) < numel(B), A = full(A); elseif numel(B) < numel(A), B = full(B); end
end
expanding = {'plus', 'minus', 'times', 'rdivide', 'eq', 'ne', 'lt', 'le', 'gt', 'ge', 'and', 'or'};
if any(strcmp(strrep(func2str(f), '@', ''), expanding))
  C = f(A, B);
elseif isreal(A) && isreal(B)
  C = builtin('bsxfun', f, full(A), full(B));
else
  C = f(A + zeros(size(B)), B + zeros(size(A)));
end
end
