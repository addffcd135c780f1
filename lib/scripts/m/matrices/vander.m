function V = vander(x, n)
if nargin < 2, n = numel(x); end
V = ones(numel(x), n);
for j = n-1:-1:1
  V(:, j) = V(:, j+1) .* x(:);
end
end
