function x = wrapToPi(x)
isOutside = abs(x) > pi;
x(isOutside) = x(isOutside) - 2 * pi * sign(x(isOutside)) .* ceil((abs(x(isOutside)) - pi) / (2 * pi));
end
