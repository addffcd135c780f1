function y = sind(x)
% Exact at the multiples of 30 degrees where the sine is rational.
x = rem(x, 360);
y = sin(x * pi / 180);
isExact = rem(x, 30) == 0 & (rem(x, 60) ~= 0 | rem(x, 180) == 0);
y(isExact) = round(2 * y(isExact)) / 2 + 0;
end
