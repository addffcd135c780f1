// Halko, Martinsson and Tropp, "Finding structure with randomness". When the rank is low, a few
// random combinations of the rows span them all, and two products with A replace its factorization.
import type { DenseMatrix } from '../../core/block';
import { scalarOf, widthOf } from '../../core/complex/scalar';
import { Random } from '../../core/random';
import { frobenius, multiply } from '../../kernels/blas';
import { orthonormalize } from '../../kernels/dense/qr';
import { rejectFrom } from '../decomposition/subspace';
import type { Tolerance } from '../decomposition/tolerance';

/**
 * With this many Gaussian probes Ω, ‖E‖₂ > ‖EΩ‖_F in less than one case out of 10¹⁷: the odds of
 * χ²₃₂ < 1. With complex ones the same holds for ‖E‖₂ > ‖EΩ‖_F/2, which takes χ²₆₄ < 8.
 */
export const PROBES = 32;

/** A = B·Vᵀ + E with V orthonormal and E negligible, or nothing if the rank exceeds the guess. */
export function compress(
  A: DenseMatrix,
  rankGuess: number,
  tolerance: Tolerance,
): { B: DenseMatrix; V: DenseMatrix } | undefined {
  const random = Random.for('range finder');
  // Extra rows keep the sketch well conditioned, so that rounding is not magnified into E.
  const width = rankGuess + Math.max(8, rankGuess >> 3);
  const V = orthonormalize(
    multiply(A, random.uniformMatrix(A.rows, width, scalarOf(A)), 'adjoint'),
  );
  const outside = rejectFrom(V, rejectFrom(V, random.normalMatrix(A.cols, PROBES, scalarOf(A))));
  return probesAsNegligible(multiply(A, outside), tolerance) ? { B: multiply(A, V), V } : undefined;
}

/** Whether a matrix E is negligible, from EΩ, whose squared norm is about PROBES·‖E‖²_F. */
export function probesAsNegligible(image: DenseMatrix, tolerance: Tolerance): boolean {
  return (
    frobenius(image) <=
    Math.min(widthOf(image) * tolerance.least, Math.sqrt(PROBES) * tolerance.negligible)
  );
}
