import { type DenseMatrix, entrySize } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { Random } from '../../core/random';
import { frobenius, multiply, upperFrobenius } from '../../kernels/blas';
import { PivotedLu } from '../../kernels/dense/lu';
import { orthonormalize } from '../../kernels/dense/qr';
import { type Decomposition, nonsingular, projected } from '../decomposition/decomposition';
import { isApproximateInverse, withDoubledRefinement } from '../decomposition/doubled-refinement';
import { keepsAbove } from '../decomposition/power-iteration';
import { without } from '../decomposition/subspace';
import type { Tolerance } from '../decomposition/tolerance';

/** A's inverse as elimination found it, and a guess at A's nullity from the small pivots. */
export interface Elimination extends Decomposition {
  readonly smallPivots: number;
}

/**
 * Gaussian elimination on the square A, in place. Gives nothing at a zero pivot, or when U has
 * outgrown A so far that the factors no longer stand for it.
 */
export function lu(A: DenseMatrix, tolerance: Tolerance): Elimination | undefined {
  const n = A.cols;
  const elimination = new PivotedLu(A);
  // Random and orthogonal matrices grow by less than √n; Wilkinson's example by 2ⁿ.
  const isStable = upperFrobenius(A) <= 4 * Math.sqrt(n) * tolerance.frobeniusNorm;
  if (elimination.hasZeroPivot || !isStable) return undefined;
  const small = tolerance.safelyAbove;
  let smallPivots = 0;
  for (let k = 0; k < n; k++) if (entrySize(A, k, k) <= small) smallPivots++;
  const inverse = nonsingular(
    n,
    scalarOf(A),
    (X, op) => elimination.solve(X, op),
    () => elimination.inverse(),
  );
  return { ...inverse, smallPivots };
}

/** LU leaves more rounding in the null vectors than QR; across this gap, refinement removes it. */
const WIDE_GAP = 1e4;

/**
 * Puts the elimination of a singular A to use: inverse iteration finds both null spaces, which are
 * projected out. The result goes on reading A. Gives nothing unless the rank is proven.
 */
export function withoutNullSpaces(
  A: DenseMatrix,
  LU: Elimination,
  tolerance: Tolerance,
): Decomposition | undefined {
  const nullity = LU.smallPivots;
  if (nullity === 0 || nullity > A.cols / 4) return undefined;
  const start = orthonormalize(
    LU.solve(Random.for('null vectors').uniformMatrix(A.rows, nullity, LU.scalar)),
  );
  const U0 = orthonormalize(LU.solve(start, 'adjoint'));
  const V0 = orthonormalize(LU.solve(U0));
  if (!(frobenius(multiply(A, V0)) <= tolerance.least)) return undefined;
  const D = projected(LU, A.cols - nullity, without(LU.columnSpace, U0), without(LU.rowSpace, V0));
  const isProven = isApproximateInverse(A, D) && keepsAbove(D, WIDE_GAP * tolerance.safelyAbove);
  return isProven ? withDoubledRefinement(A, D) : undefined;
}
