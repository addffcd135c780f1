function yes = isdiag(A)
[i, j] = find(A);
yes = ismatrix(A) && all(i == j);
end
