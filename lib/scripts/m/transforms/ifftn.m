function X = ifftn(X)
for dim = 1:ndims(X), X = ifft(X, [], dim); end
end
