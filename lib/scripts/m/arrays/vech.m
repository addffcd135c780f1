function v = vech(A)
v = A(tril(true(size(A))));
end
