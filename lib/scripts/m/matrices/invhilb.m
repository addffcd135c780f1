function X = invhilb(n, varargin)
% The entries are p(i)*p(j)/(i + j - 1), for whole numbers p.
p = zeros(n, 1);
for k = 1:n
  p(k) = (-1)^k * k * nchoosek(n + k - 1, k - 1) * nchoosek(n, k);
end
X = (p * p') ./ ((1:n)' + (1:n) - 1);
end
