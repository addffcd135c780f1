function p = randperm(n, k)
[~, p] = sort(rand(1, n));
if nargin > 1, p = p(1:k); end
end
