function Y = polyvalm(p, X)
Y = zeros(size(X));
for k = 1:numel(p)
  Y = Y * X + p(k) * eye(size(X));
end
end
