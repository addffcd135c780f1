function X = chol2inv(R)
S = inv(triu(R));
X = S * S';
end
