function pp = hermite(x, y, slope)
% The piecewise cubic with these values and slopes, for each column of y.
h = diff(x);
secant = diff(y, 1, 1) ./ h;
[left, right] = deal(slope(1:end-1, :), slope(2:end, :));
flat = @(A) reshape(A.', [], 1);
coefs = [flat((left + right - 2 * secant) ./ h.^2), flat((3 * secant - 2 * left - right) ./ h), ...
         flat(left), flat(y(1:end-1, :))];
pp = mkpp(x.', coefs, size(y, 2));
end
