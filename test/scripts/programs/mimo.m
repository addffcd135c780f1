% Zero-forcing and MMSE detection of QPSK over a fixed 4 by 3 channel.
H = reshape(exp(1j*(1:12).^2) .* (1 + mod(1:12, 3)), 4, 3) / 2;
bits = dec2bin(0:63) - '0';
x = ((1 - 2*bits(:, 1:3)) + 1j*(1 - 2*bits(:, 4:6))).' / sqrt(2);
power = [0.1 1 3];
for k = 1:length(power)
  y = H*x + sqrt(power(k)) * reshape(exp(1j*(1:256).^3), 4, []);
  W(:, :, 1) = pinv(H);
  W(:, :, 2) = (H'*H + power(k)*eye(3)) \ H';
  for w = 1:2
    z = W(:, :, w) * y;
    wrong(k, w) = nnz([real(z); imag(z)]' < 0 ~= bits);
  end
end
wrong
W(:, :, 1)
capacity = real(log2(det(eye(4) + H*H'))), gains = svd(H).^2
