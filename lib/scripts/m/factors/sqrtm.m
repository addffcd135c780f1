function X = sqrtm(A)
% The recurrence of Björck and Hammarling on the Schur form.
[U, T] = schur(A, 'complex');
n = size(T, 1);
R = diag(sqrt(diag(T)));
if ~isdiag(T)
  for j = 2:n
    for i = j-1:-1:1
      rest = T(i, j) - R(i, i+1:j-1) * R(i+1:j-1, j);
      if rest ~= 0, R(i, j) = rest / (R(i, i) + R(j, j)); end
    end
  end
end
X = realIfRounding(U * R * U', A);
end
