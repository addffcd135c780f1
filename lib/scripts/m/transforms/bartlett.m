function w = bartlett(n)
if n == 1, w = 1; else, w = 1 - abs(linspace(-1, 1, n)'); end
end
