function X = sylvester(A, B, C)
% A*X + X*B = C, a column at a time in the Schur basis of B.
[U, T] = schur(B, 'complex');
Y = C * U;
for j = 1:size(Y, 2)
  Y(:, j) = (A + T(j, j) * eye(size(A))) \ (Y(:, j) - Y(:, 1:j-1) * T(1:j-1, j));
end
X = Y * U';
if isreal(A) && isreal(B) && isreal(C), X = real(X); end
end
