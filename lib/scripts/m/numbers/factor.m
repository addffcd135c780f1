function f = factor(n)
f = [];
for p = primes(sqrt(n))
  while mod(n, p) == 0
    f(end+1) = p;
    n = n / p;
  end
end
if n > 1 || isempty(f), f(end+1) = n; end
end
