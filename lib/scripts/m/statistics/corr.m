function [R, p] = corr(X, Y)
if nargin < 2, Y = X; end
if isvector(X) && isvector(Y), [X, Y] = deal(X(:), Y(:)); end
n = size(X, 1);
R = ((X - mean(X, 1)) ./ std(X, 0, 1))' * ((Y - mean(Y, 1)) ./ std(Y, 0, 1)) / (n - 1);
if nargout > 1, p = betainc(max(1 - R .^ 2, 0), (n - 2) / 2, 0.5); end
end
