// Halko, Martinsson and Tropp, "Finding structure with randomness". When the rank is low, a few
// random combinations of the rows span them all, and two products with A replace its factorization.
import type { DenseMatrix } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { Random } from '../../core/random';
import { frobenius, multiply } from '../../kernels/blas';
import { orthonormalize } from '../../kernels/dense/qr';
import { rejectFrom } from '../decomposition/subspace';
import type { Tolerance } from '../decomposition/tolerance';

/**
 * With this many Gaussian probes Ω, ‖E‖₂ > ‖EΩ‖_F in less than one case out of 10¹⁷, the odds of
 * χ²₃₂ < 1. For complex ones they are those of χ²₆₄ < 2, which are far smaller.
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
  return probesAsNegligible(frobenius(multiply(A, outside)), tolerance)
    ? { B: multiply(A, V), V }
    : undefined;
}

/** Whether a matrix E is negligible, from ‖EΩ‖_F. Its square is about PROBES·‖E‖²_F. */
export function probesAsNegligible(probed: number, tolerance: Tolerance): boolean {
  return probed <= Math.min(tolerance.least, Math.sqrt(PROBES) * tolerance.negligible);
}
