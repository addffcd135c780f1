function p = unwrap(p, tol, dim)
if nargin < 2 || isempty(tol), tol = pi; end
if nargin < 3, dim = ginv_firstDim(p); end
if size(p, dim) < 2, return; end
jump = diff(p, 1, dim);
turns = sign(jump) .* ceil(abs(jump) / (2 * pi) - 0.5) .* (abs(jump) >= tol);
p = p - 2 * pi * cat(dim, zeros(size(sum(p, dim))), cumsum(turns, dim));
end
