function W = wilkinson(n)
side = ones(n - 1, 1);
W = diag(abs((1:n) - (n + 1) / 2)) + diag(side, 1) + diag(side, -1);
end
