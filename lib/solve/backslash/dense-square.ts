// The classical solvers of a dense, finite, square system.
import { type DenseMatrix, entrySize } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { requireDenseRoom } from '../../core/memory';
import type { Op } from '../../core/op';
import { gram, solveUpper } from '../../kernels/blas';
import { partialCholesky } from '../../kernels/dense/cholesky';
import { rcondFromCholesky, rcondFromLu, rcondOfUpper } from '../../kernels/dense/condition';
import { invertUpper, PivotedLu } from '../../kernels/dense/lu';
import { oneNorm } from '../../kernels/norms';
import { adjoint, copy, mirrorUpper } from '../../kernels/rearrange';
import type { Triangle } from '../../kernels/structure';
import type { SquareSolver } from './square-solver';

/** Reads only that triangle of A. */
export function denseTriangularSolver(A: DenseMatrix, triangle: Triangle): SquareSolver {
  const isLower = triangle === 'lower';
  const R = isLower ? adjoint(A) : A;
  const op: Op = isLower ? 'adjoint' : 'plain';
  return {
    rcond: rcondOfUpper(R, op),
    solve: (B) => solveUpper(R, copy(B), op),
    inverse() {
      for (let k = 0; k < R.cols; k++) if (entrySize(R, k, k) === 0) return undefined;
      return isLower ? adjoint(invertUpper(R)) : invertUpper(R);
    },
  };
}

/** Nothing if the symmetric A is not positive definite. */
export function denseCholeskySolver(A: DenseMatrix): SquareSolver | undefined {
  requireDenseRoom(A.rows, A.cols, 2, scalarOf(A));
  const R = copy(A);
  if (partialCholesky(R) < A.cols) return undefined;
  return {
    rcond: rcondFromCholesky(R, oneNorm(A)),
    solve: (B) => solveUpper(R, solveUpper(R, copy(B), 'adjoint')),
    inverse: () => mirrorUpper(gram(invertUpper(R), 'adjoint')),
  };
}

export function denseLuSolver(A: DenseMatrix): SquareSolver {
  requireDenseRoom(A.rows, A.cols, 2, scalarOf(A));
  const LU = new PivotedLu(copy(A));
  return {
    rcond: LU.hasZeroPivot ? 0 : rcondFromLu(LU.factors, oneNorm(A)),
    solve: (B) => LU.solve(copy(B), 'plain'),
    inverse: () => (LU.hasZeroPivot ? undefined : LU.inverse()),
  };
}
