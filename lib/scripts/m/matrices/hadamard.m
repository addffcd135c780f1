function H = hadamard(n)
if mod(log2(n), 1) ~= 0, error('hadamard: only powers of 2 are supported'); end
H = 1;
while size(H, 1) < n
  H = [H, H; H, -H];
end
end
