function p = primes(n)
isPrime = true(1, max(floor(n), 1));
isPrime(1) = false;
for k = 2:floor(sqrt(max(n, 0)))
  if isPrime(k), isPrime(k^2:k:n) = false; end
end
p = reshape(find(isPrime), 1, []);
end
