// QR without Q, for a well-conditioned matrix: R is the Cholesky factor of AᵀA, at half the work of
// Householder's method and all of it in one matrix product. Correcting x from its true residual then
// brings back the accuracy that the product lost (Björck, "Stability analysis of the method of
// seminormal equations for linear least squares problems").
import type { DenseMatrix } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { EPS } from '../../core/floating-point';
import { type Op, opposite } from '../../core/op';
import type { Operand } from '../../core/operand';
import { addProduct, columnNorms, multiply } from '../../kernels/blas';
import { scaleRows } from '../../kernels/diagonal';
import { type Decomposition, decompositionOfAdjoint, nonsingular } from './decomposition';
import { solveByPlainRefinement } from './plain-refinement';
import { keepsAbove } from './power-iteration';
import { fromProjector, type Subspace, wholeSpace } from './subspace';
import type { Tolerance } from './tolerance';

/**
 * The decomposition of a full-rank A, which it goes on reading; nothing if A is ill-conditioned.
 * With M the tall one of A and Aᵀ, `gramSolve` is X ← (MᵀM)⁻¹X.
 */
export function seminormal(
  A: Operand,
  gramSolve: (X: DenseMatrix) => DenseMatrix,
  tolerance: Tolerance,
): Decomposition | undefined {
  const isWide = A.rows < A.cols;
  const [m, n] = isWide ? [A.cols, A.rows] : [A.rows, A.cols];
  const op: Op = isWide ? 'adjoint' : 'plain';
  // Rounding moves MᵀM by up to about (m + n)·eps·‖A‖², and σ² must stand well above that.
  const trusted = Math.max(8 * (m + n) * EPS * tolerance.norm ** 2, tolerance.safelyAbove ** 2);
  if (!keepsAbove(nonsingular(n, scalarOf(A), gramSolve), trusted)) return undefined;

  const M = bySeminormalEquations(A, op, gramSolve, n, wholeSpace(n, scalarOf(A)));
  return isWide ? decompositionOfAdjoint(M) : M;
}

/**
 * The tall M = op(A), where `gramSolve` is near X ← (MᵀM)†X and stays in `rowSpace`. If it is near
 * only with M's columns scaled, corrections are measured by their `lengths`.
 */
export function bySeminormalEquations(
  A: Operand,
  op: Op,
  gramSolve: (X: DenseMatrix) => DenseMatrix,
  rank: number,
  rowSpace: Subspace,
  lengths?: Float64Array,
): Decomposition {
  const [m, n] = op === 'adjoint' ? [A.cols, A.rows] : [A.rows, A.cols];
  const leastSquares = (B: DenseMatrix): DenseMatrix =>
    solveByPlainRefinement(
      B,
      (X, rest) => addProduct(rest, -1, A, X, op),
      (rest) => gramSolve(multiply(A, rest, opposite(op))),
      lengths && ((X): Float64Array => columnNorms(scaleRows(X.clone(), lengths))),
    );
  const minimumNorm = (B: DenseMatrix): DenseMatrix =>
    solveByPlainRefinement(
      B,
      (X, rest) => addProduct(rest, -1, A, X, opposite(op)),
      (rest) => multiply(A, gramSolve(rest), op),
    );
  return {
    rows: m,
    cols: n,
    scalar: scalarOf(A),
    rank,
    columnSpace: fromProjector(m, rank, scalarOf(A), (X) => multiply(A, leastSquares(X), op)),
    rowSpace,
    solve: (B, asked) => (asked === 'adjoint' ? minimumNorm(B) : leastSquares(B)),
  };
}
