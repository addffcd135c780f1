function n = nzmax(A)
if issparse(A), n = max(nnz(A), 1); else, n = numel(A); end
end
