function x = e()
x = exp(1);
end
