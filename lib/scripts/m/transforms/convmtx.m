function T = convmtx(h, n)
T = toeplitz([h(:); zeros(n - 1, 1)], [h(1), zeros(1, n - 1)]);
if ~iscolumn(h), T = T.'; end
end
