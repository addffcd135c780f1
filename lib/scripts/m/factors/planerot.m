function [G, y] = planerot(x)
G = eye(2);
y = x;
if x(2) ~= 0
  G = [x'; -x(2), x(1)] / norm(x);
  y = [norm(x); 0];
end
end
