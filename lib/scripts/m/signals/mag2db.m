function y = mag2db(x)
y = 20 * log10(x);
end
