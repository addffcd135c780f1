% Linear triangles for -laplace(u) = 1 on the unit square, and its lowest frequencies.
m = 7;
[x, y] = meshgrid(linspace(0, 1, m));
mesh.nodes = [x(:) y(:)];
corner = reshape(1:m^2, m, m); corner = corner(1:end-1, 1:end-1); corner = corner(:);
mesh.cells = [corner corner+m corner+m+1; corner corner+m+1 corner+1];
K = sparse(m^2, m^2); f = zeros(m^2, 1);
for e = mesh.cells'
  B = [ones(3, 1) mesh.nodes(e, :)];
  G = B \ eye(3);
  K(e, e) = K(e, e) + abs(det(B))/2 * G(2:3, :)' * G(2:3, :);
  f(e) = f(e) + abs(det(B))/6;
end
free = setdiff(1:m^2, find(x == 0 | x == 1 | y == 0 | y == 1));
u = zeros(m);
u(free) = K(free, free) \ f(free)
L = ichol(K(free, free));
[v, flag] = pcg(K(free, free), f(free), 1e-12, 50, L, L');
fprintf('%d %.6f %.6f\n', flag, max(v), trapz(y(:, 1), trapz(x(1, :), u, 2)));
lowest = sort(eig(full(K(free, free)), diag(f(free))));
lowest(1:3)'
