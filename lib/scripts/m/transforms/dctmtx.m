function C = dctmtx(n)
C = sqrt(2 / n) * cos(pi * (0:n - 1)' * (1:2:2 * n) / (2 * n));
C(1, :) = C(1, :) / sqrt(2);
end
