function yes = iscomplex(X)
yes = isnumeric(X) && ~isreal(X);
end
