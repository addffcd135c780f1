function L = ichol(A, options)
% No fill: the rows of L are those of ILU(0), scaled.
if nargin > 1
  requireNoFill('ichol', options);
  if isfield(options, 'diagcomp'), A = A + options.diagcomp * diag(diag(A)); end
end
[L, U] = ilu(tril(A) + tril(A, -1)');
pivots = real(full(diag(U)));
if any(pivots <= 0), error('ichol: encountered a nonpositive pivot'); end
L = L * spdiags(sqrt(pivots), 0, numel(pivots), numel(pivots));
end
