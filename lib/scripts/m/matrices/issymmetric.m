function yes = issymmetric(A, how)
if nargin < 2, how = 0; end
yes = ismatrix(A) && size(A, 1) == size(A, 2) && mirrors(A, A.', how);
end
