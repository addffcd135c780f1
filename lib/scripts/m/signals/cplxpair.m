function z = cplxpair(z, tol)
if nargin < 2 || isempty(tol), tol = 100 * eps; end
if ~isvector(z) && ~isempty(z), error('cplxpair: only vectors are supported'); end
x = z(:);
isReal = abs(imag(x)) <= tol * abs(x);
above = x(~isReal & imag(x) > 0);
below = x(~isReal & imag(x) < 0);
if numel(above) ~= numel(below) || any(min(abs(below - above'), [], 1)' > tol * abs(above))
  error('cplxpair: the complex numbers cannot be paired');
end
[~, order] = sortrows([real(above), -imag(above)]);
pairs = [above(order)'; above(order).'];
z = reshape([pairs(:); sort(real(x(isReal)))], size(z));
end
