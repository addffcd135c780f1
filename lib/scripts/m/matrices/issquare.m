function yes = issquare(A)
yes = ndims(A) == 2 && size(A, 1) == size(A, 2);
end
