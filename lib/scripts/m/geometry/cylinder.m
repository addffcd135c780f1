function [X, Y, Z] = cylinder(radii, n)
if nargin < 1, radii = 1; end
if nargin < 2, n = 20; end
if isscalar(radii), radii = [radii, radii]; end
[turn, height] = meshgrid(linspace(0, 2 * pi, n + 1), linspace(0, 1, numel(radii)));
if nargout == 0, surf(turn); return, end
X = radii(:) .* cos(turn);
Y = radii(:) .* sin(turn);
Z = height;
end
