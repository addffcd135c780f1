function v = ppval(pp, at)
% numbl's own refuses complex coefficients.
coefs = pp.coefs;
pp.coefs = real(coefs);
v = builtin('ppval', pp, at);
if isreal(coefs), return, end
pp.coefs = imag(coefs);
v = complex(v, builtin('ppval', pp, at));
end
