function X = fftn(X)
for dim = 1:ndims(X), X = fft(X, [], dim); end
end
