function n = columns(A)
n = size(A, 2);
end
