function y = betaln(a, b)
y = gammaln(a) + gammaln(b) - gammaln(a + b);
end
