function X = cholinv(A)
X = chol2inv(chol(A));
end
