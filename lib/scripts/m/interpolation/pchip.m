function result = pchip(x, y, at)
% The monotone cubic of Fritsch and Butland.
if ~isreal(y)
  [result, imaginary] = deal(pchip(x, real(y)), pchip(x, imag(y)));
  result.coefs = complex(result.coefs, imaginary.coefs);
  if nargin > 2, result = ppval(result, at); end
  return
end
if isvector(y), y = y(:); else, y = y.'; end
[x, y, h, secant] = intervals(x, y);
n = numel(x);
slope = [secant; secant(end, :)];
if n > 2
  [before, after] = deal(secant(1:end-1, :), secant(2:end, :));
  weight = (h(1:end-1) + 2 * h(2:end)) ./ (3 * (h(1:end-1) + h(2:end)));
  inner = 1 ./ (weight ./ before + (1 - weight) ./ after);
  inner(sign(before) .* sign(after) <= 0) = 0;
  slope = [endSlope(h, secant, 1, 2); inner; endSlope(h, secant, n-1, n-2)];
end
result = hermite(x, y, slope);
if nargin > 2, result = ppval(result, at); end
end

function slope = endSlope(h, secant, outer, inner)
near = secant(outer, :);
slope = near + h(outer) * (near - secant(inner, :)) / (h(outer) + h(inner));
slope(sign(slope) ~= sign(near)) = 0;
steep = abs(slope) > 3 * abs(near);
slope(steep) = 3 * near(steep);
end
