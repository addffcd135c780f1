function [r, p, k] = residue(b, a)
% Partial fractions of b / a, for simple poles.
b = b(:).';
a = a(find(a, 1):end);
a = a(:).';
p = roots(a);
gaps = abs(p - p.') + diag(Inf(size(p)));
if any(any(gaps <= 1e-3 * abs(p))), error('residue: repeated poles are not supported'); end
k = [];
if numel(b) >= numel(a), k = deconv(b, a); end
r = polyval(b, p) ./ polyval(polyder(a), p);
end
