function [B, n] = shiftdim(A, n)
shape = size(A);
if nargin < 2
  n = ginv_firstDim(A) - 1;
  B = reshape(A, [shape(n+1:end), 1]);
elseif n < 0
  B = reshape(A, [ones(1, -n), shape]);
else
  B = permute(A, circshift(1:ndims(A), -n));
end
end
