function dim = ginv_firstDim(X)
% The dimension along which a function works when it is given none.
dim = find([size(X), 0] ~= 1, 1);
if dim > ndims(X), dim = 1; end
end
