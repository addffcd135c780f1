function S = spones(A)
[i, j] = find(A);
S = sparse(i, j, 1, size(A, 1), size(A, 2));
end
