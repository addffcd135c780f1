import type { DenseMatrix } from '../../core/block';
import { gram, solveUpper } from '../../kernels/blas';
import { cholesky } from '../../kernels/dense/cholesky';
import type { Decomposition } from '../decomposition/decomposition';
import { seminormal } from '../decomposition/seminormal';
import { Tolerance } from '../decomposition/tolerance';

/** A through the Cholesky factor of its Gram matrix, if A is conditioned well enough for that. */
export function denseSeminormal(A: DenseMatrix, tolerance: Tolerance): Decomposition | undefined {
  const R = gram(A, A.rows < A.cols ? 'adjoint' : 'plain');
  if (!cholesky(R)) return undefined;
  return seminormal(A, (X) => solveUpper(R, solveUpper(R, X, 'adjoint')), tolerance);
}
