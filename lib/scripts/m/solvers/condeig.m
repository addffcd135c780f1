function c = condeig(A)
[V, ~] = eig(A);
c = vecnorm(V, 2, 1)' .* vecnorm(inv(V), 2, 2);
end
