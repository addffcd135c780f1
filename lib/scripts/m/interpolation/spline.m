function result = spline(x, y, at)
% Not-a-knot, or clamped if y has two more values than x.
n = numel(x);
if isvector(y), y = y(:); else, y = y.'; end
ends = [];
if size(y, 1) == n + 2
  ends = y([1, end], :);
  y = y(2:end-1, :);
end
[x, y, h, secant] = intervals(x, y);
if isempty(ends) && n == 2
  slope = [secant; secant];
elseif isempty(ends) && n == 3
  bend = diff(secant, 1, 1) / sum(h);
  slope = secant([1, 1, 2], :) + [-h(1); h(1); h(2)] * bend;
else
  k = (2:n-1)';
  T = sparse([k; k; k], [k-1; k; k+1], [h(k); 2 * (h(k-1) + h(k)); h(k-1)], n, n);
  right = zeros(size(y));
  right(k, :) = 3 * (h(k) .* secant(k-1, :) + h(k-1) .* secant(k, :));
  if isempty(ends)
    T = T + sparse([1, 1, n, n], [1, 2, n, n-1], [h(2), h(1) + h(2), h(n-2), h(n-1) + h(n-2)], n, n);
    ends = [notAKnot(h, secant, 1, 2); notAKnot(h, secant, n-1, n-2)];
  else
    T = T + sparse([1, n], [1, n], 1, n, n);
  end
  right([1, n], :) = ends;
  slope = T \ right;
end
result = hermite(x, y, slope);
if nargin > 2, result = ppval(result, at); end
end

function value = notAKnot(h, secant, outer, inner)
span = h(outer) + h(inner);
value = ((h(outer) + 2 * span) * h(inner) * secant(outer, :) + h(outer)^2 * secant(inner, :)) / span;
end
