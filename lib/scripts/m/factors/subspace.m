function angle = subspace(A, B)
A = orth(A);
B = orth(B);
if size(A, 2) < size(B, 2), [A, B] = deal(B, A); end
angle = asin(min(norm(B - A * (A' * B)), 1));
end
