function P = pascal(n, kind)
if nargin < 2, kind = 0; end
L = zeros(n);
L(:, 1) = 1;
for i = 2:n
  L(i, 2:i) = L(i-1, 2:i) - L(i-1, 1:i-1);
end
switch kind
  case 0, P = L * L';
  case 1, P = L;
  case 2, P = (-1)^(n + 1) * rot90(L, -1);
  otherwise, error('pascal: the kind must be 0, 1 or 2');
end
end
