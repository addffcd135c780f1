function C = bsxfun(f, A, B)
% numbl's own refuses complex arguments.
f = fcnchk(f);
if isreal(A) && isreal(B)
  C = builtin('bsxfun', f, A, B);
else
  C = f(A + zeros(size(B)), B + zeros(size(A)));
end
end
