function X = ifft2(Y, m, n)
if nargin < 3, [m, n] = deal([]); end
X = ifft(ifft(Y, m, 1), n, 2);
if max(abs(imag(X(:)))) <= 4 * eps * max(abs(X(:))), X = real(X); end
end
