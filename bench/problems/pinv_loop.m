function H = pinv_loop(A, count)
% The mean of k*pinv(k*A), which is pinv(A).
H = zeros(size(A'));
for k = 1:count
  H = H + k * pinv(k * A);
end
H = H / count;
end
