function k = kurtosis(X)
X = X - mean(X);
k = mean(X .^ 4) ./ mean(X .^ 2) .^ 2;
end
