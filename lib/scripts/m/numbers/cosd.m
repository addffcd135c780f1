function y = cosd(x)
y = sind(rem(x, 360) + 90);
end
