// The corrected seminormal equations away from a null space that is known by a dense basis.
import type { DenseMatrix } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { add, frobenius, multiply } from '../../kernels/blas';
import { orthonormalize } from '../../kernels/dense/qr';
import { divideRows, scaleRows } from '../../kernels/diagonal';
import { extremesOf } from '../../kernels/equilibration';
import { type Decomposition, nonsingular, projected } from '../decomposition/decomposition';
import { isApproximateInverse } from '../decomposition/doubled-refinement';
import { keepsAbove } from '../decomposition/power-iteration';
import { bySeminormalEquations } from '../decomposition/seminormal';
import { rejectFrom, wholeSpace, without } from '../decomposition/subspace';
import type { Tolerance } from '../decomposition/tolerance';
import type { ShiftedGram } from './shifted-gram';

type Solve = (X: DenseMatrix) => DenseMatrix;

/** A†, if the columns of Z prove to be null and A to have no further small singular value. */
export function withNullBasis(
  K: ShiftedGram,
  Z: DenseMatrix,
  tolerance: Tolerance,
): Decomposition | undefined {
  const { A, delta, lengths } = K;
  const n = A.cols;
  const N = Z.cols > 0 ? polished(K, Z, tolerance.negligible) : Z;
  if (!N) return undefined;

  // K⁻¹ is largest on the null space as W measures it, so that is taken out in the units of W too.
  const isScaled = K.shape === 'scaled';
  const scaledBasis = isScaled && N.cols > 0 ? orthonormalize(scaleRows(N.clone(), lengths)) : N;
  const scaledSolve = off(scaledBasis, (X) => scaleRows(K.solve(scaleRows(X, lengths)), lengths));
  const unscaledSolve: Solve = (X) => divideRows(scaledSolve(divideRows(X, lengths)), lengths);
  const solve = off(N, scaledBasis === N ? K.solve : unscaledSolve);

  const least = extremesOf(lengths).least ** 2;
  const isAbove = (inverse: Solve, bound: number): boolean =>
    keepsAbove(nonsingular(n, scalarOf(A), inverse), bound);
  const isAboveShift = isScaled
    ? isAbove(scaledSolve, 8 * delta)
    : isAbove(solve, 8 * delta * least);
  const bound = 2 * tolerance.safelyAbove ** 2;
  if (!isAboveShift || !(7 * delta * least >= bound || isAbove(solve, bound))) return undefined;
  const rowSpace = without(wholeSpace(n, scalarOf(A)), N);
  const D = bySeminormalEquations(
    A,
    'plain',
    solve,
    n - N.cols,
    rowSpace,
    isScaled ? lengths : undefined,
  );
  if (scaledBasis === N) return D;
  // Between the two projections digits cancel, as many as the dependent columns differ in length.
  // Refinement restores them in the row space, and one more projection outside it.
  const { solve: restored } = projected(D, D.rank, wholeSpace(A.rows, D.scalar), rowSpace);
  const whole = { ...D, solve: restored };
  return isApproximateInverse(A, whole) ? whole : undefined;
}

/** P·solve·P, where P takes out the orthonormal columns of N. */
function off(N: DenseMatrix, solve: Solve): Solve {
  return N.cols === 0 ? solve : (X): DenseMatrix => rejectFrom(N, solve(rejectFrom(N, X)));
}

/** An orthonormal N with the span of Z and ‖AN‖_F ≤ `negligible`, if filtering can reach that. */
function polished(K: ShiftedGram, Z: DenseMatrix, negligible: number): DenseMatrix | undefined {
  for (let N = orthonormalize(Z), previous = Infinity; ;) {
    const image = multiply(K.A, N);
    const size = frobenius(image);
    if (size <= negligible / 16) return N;
    if (!(size < previous / 2)) return size <= negligible ? N : undefined;
    N = orthonormalize(add(N, -1, K.solve(multiply(K.A, image, 'adjoint'))));
    previous = size;
  }
}
