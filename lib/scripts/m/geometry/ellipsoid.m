function [X, Y, Z] = ellipsoid(x0, y0, z0, a, b, c, varargin)
[U, V, W] = sphere(varargin{:});
if nargout == 0, surf(U); return, end
X = x0 + a * U;
Y = y0 + b * V;
Z = z0 + c * W;
end
