function area = polyarea(x, y)
if isvector(x), [x, y] = deal(x(:), y(:)); end
area = abs(sum(x .* y([2:end, 1], :) - y .* x([2:end, 1], :), 1)) / 2;
end
