function X = logm(A)
% Square roots until T is near I, and then the series of 2*atanh((T - I)/(T + I)).
[U, T] = schur(A, 'complex');
if isdiag(T)
  L = diag(log(diag(T)));
else
  I = eye(size(T));
  halvings = 0;
  while norm(T - I, 1) > 0.25
    if halvings == 100, error('logm: the matrix is singular'); end
    T = sqrtm(T);
    halvings = halvings + 1;
  end
  Z = (T - I) / (T + I);
  L = zeros(size(T));
  for k = 21:-2:1
    L = L * Z * Z + I / k;
  end
  L = 2^(halvings + 1) * L * Z;
end
X = realIfRounding(U * L * U', A);
end
