function p = poly(x)
if ~isvector(x) && ~isempty(x), x = eig(x); end
x = x(:);
p = 1;
for k = 1:numel(x)
  p = [p, 0] - x(k) * [0, p];
end
if isequal(sort(x(imag(x) > 0)), sort(conj(x(imag(x) < 0)))), p = real(p); end
end
