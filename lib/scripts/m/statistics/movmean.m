function M = movmean(X, window)
if isscalar(window), window = [floor(window / 2), ceil(window / 2) - 1]; end
M = X;
if isrow(X), M = X.'; end
whole = M;
for i = 1:size(M, 1)
  M(i, :) = mean(whole(max(i - window(1), 1):min(i + window(2), end), :), 1);
end
M = reshape(M, size(X));
end
