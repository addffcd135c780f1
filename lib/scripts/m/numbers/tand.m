function y = tand(x)
y = sind(x) ./ cosd(x);
end
