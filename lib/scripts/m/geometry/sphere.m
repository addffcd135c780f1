function [X, Y, Z] = sphere(n)
if nargin < 1, n = 20; end
[longitude, latitude] = meshgrid(linspace(0, 2 * pi, n + 1), linspace(-pi / 2, pi / 2, n + 1));
if nargout == 0, surf(longitude); return, end
X = cos(latitude) .* cos(longitude);
Y = cos(latitude) .* sin(longitude);
Z = sin(latitude);
end
