function q = dblquad(f, xmin, xmax, ymin, ymax, ~)
q = integral2(@(x, y) arrayfun(fcnchk(f), x, y), xmin, xmax, ymin, ymax);
end
