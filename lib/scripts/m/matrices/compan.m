function A = compan(p)
n = numel(p) - 1;
A = zeros(max(n, 0));
if n < 1, return; end
A(2:n+1:end) = 1;
A(1, :) = -p(2:end) / p(1);
end
