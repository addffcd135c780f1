function X = idct(Y)
if isrow(Y), X = Y * dctmtx(numel(Y)); else, X = dctmtx(size(Y, 1))' * Y; end
end
