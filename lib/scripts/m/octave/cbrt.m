function y = cbrt(x)
y = nthroot(x, 3);
end
