function yes = isprime(n)
yes = n > 1;
for p = primes(sqrt(max([n(:); 0])))
  yes = yes & (mod(n, p) ~= 0 | n == p);
end
end
