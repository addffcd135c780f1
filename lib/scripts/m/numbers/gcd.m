function [a, u, v] = gcd(a, b)
if any(mod([a(:); b(:)], 1)), error('gcd: the arguments must be whole numbers'); end
[a, b] = deal(a + 0 * b, b + 0 * a);
[u, v, nextU, nextV] = deal(sign(a), 0 * a, 0 * a, sign(b));
[a, b] = deal(abs(a), abs(b));
while any(b(:))
  k = b ~= 0;
  q = floor(a(k) ./ b(k));
  [a(k), b(k)] = deal(b(k), a(k) - q .* b(k));
  [u(k), nextU(k)] = deal(nextU(k), u(k) - q .* nextU(k));
  [v(k), nextV(k)] = deal(nextV(k), v(k) - q .* nextV(k));
end
end
