function m = lcm(a, b)
m = abs(a .* (b ./ max(gcd(a, b), 1)));
end
