function C = num2cell(A, dims)
% numbl's own drops imaginary parts, and takes no dimensions.
if nargin < 2 && (isnumeric(A) || islogical(A)) && isreal(A)
  C = builtin('num2cell', A);
  return
end
if nargin < 2, dims = []; end
extents = cell(1, ndims(A));
for dim = 1:ndims(A)
  if any(dims == dim), extents{dim} = size(A, dim); else, extents{dim} = ones(1, size(A, dim)); end
end
C = mat2cell(A, extents{:});
end
