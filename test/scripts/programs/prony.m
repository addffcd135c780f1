% Two damped waves from their samples.
t = (0:39)' / 10;
y = 2*exp(-0.3*t).*cos(4*t + 1) + exp(-0.1*t).*cos(9*t);
p = 4;
a = -toeplitz(y(p:end-1), y(p:-1:1)) \ y(p+1:end);
z = cplxpair(roots([1; a]));
h = (z.' .^ (10*t)) \ y;
disp([log(abs(z))*10, angle(z)*10, abs(h)])
fprintf('%.5f ', filter(1, [1; a], [1 0 0 0]), poly(z)); fprintf('\n');
