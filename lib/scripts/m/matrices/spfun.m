function S = spfun(f, A)
[i, j, values] = find(A);
S = sparse(i, j, feval(f, values), size(A, 1), size(A, 2));
end
