function s = skewness(X)
X = X - mean(X);
s = mean(X .^ 3) ./ mean(X .^ 2) .^ 1.5;
end
