function text = dec2base(x, base, width)
if nargin < 3, width = 1; end
symbols = ['0':'9', 'A':'Z'];
x = x(:);
digits = zeros(numel(x), 0);
while any(x > 0) || size(digits, 2) < max(width, 1)
  digits = [mod(x, base), digits];
  x = floor(x / base);
end
text = reshape(symbols(digits + 1), size(digits));
end
