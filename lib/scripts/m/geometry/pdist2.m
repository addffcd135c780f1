function D = pdist2(X, Y)
D = zeros(size(X, 1), size(Y, 1));
for k = 1:size(X, 2), D = D + (X(:, k) - Y(:, k)') .^ 2; end
D = sqrt(D);
end
