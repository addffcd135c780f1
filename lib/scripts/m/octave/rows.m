function n = rows(A)
n = size(A, 1);
end
