function y = pow2db(x)
y = 10 * log10(x);
end
