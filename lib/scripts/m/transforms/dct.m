function Y = dct(X)
if isrow(X), Y = X * dctmtx(numel(X))'; else, Y = dctmtx(size(X, 1)) * X; end
end
