function q = quadv(f, a, b, ~)
q = integral(@(x) arrayfun(fcnchk(f), x), a, b);
end
