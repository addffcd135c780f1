function Y = fft2(X, m, n)
if nargin < 3, [m, n] = deal([]); end
Y = fft(fft(X, m, 1), n, 2);
end
