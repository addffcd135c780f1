function [R, p] = corrcoef(X, Y)
if nargin > 1, X = [X(:), Y(:)]; elseif isvector(X), X = X(:); end
C = cov(X);
spread = sqrt(real(diag(C)));
R = C ./ (spread * spread');
R(logical(eye(size(R))) & isfinite(R)) = 1;
if nargout > 1
  p = betainc(max(1 - R .^ 2, 0), (size(X, 1) - 2) / 2, 0.5) + eye(size(R));
end
end
