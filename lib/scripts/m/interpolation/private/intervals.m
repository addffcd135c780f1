function [x, y, h, secant] = intervals(x, y)
if numel(x) ~= size(y, 1) || numel(x) < 2, error('x and y must hold the same two or more points'); end
[x, order] = sort(x(:));
y = y(order, :);
h = diff(x);
if any(h == 0), error('the sample points must be distinct'); end
secant = diff(y, 1, 1) ./ h;
end
