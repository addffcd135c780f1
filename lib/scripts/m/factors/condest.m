function c = condest(A, varargin)
if issparse(A) && size(A, 1) > 500, c = 1 / rcond(A); else, c = cond(full(A), 1); end
end
