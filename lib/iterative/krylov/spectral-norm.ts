import { EPS, timesPowerOfTwo } from '../../core/floating-point';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { bidiagonalNorm } from '../../kernels/dense/svd-eigen';
import { GolubKahan } from './golub-kahan';
import { probe, toOperator } from './operator';

const MOST_STEPS = 4096;

/**
 * ‖A‖₂ from below by Golub–Kahan bidiagonalization, for a finite A that is not zero. Orthogonality
 * is not kept up: its loss only repeats values that have converged. `gain` is the relative rise over
 * the second half of the steps, which is at rounding level unless the top of the spectrum is crowded.
 */
export function sparseSpectralNorm(matrix: CompressedColumns): { norm: number; gain: number } {
  const A = toOperator(matrix);
  const [alpha, beta] = [new Float64Array(MOST_STEPS), new Float64Array(MOST_STEPS)];
  const bidiagonal = new GolubKahan(A, {});
  bidiagonal.start(probe(A.rows, A.scalar));
  const noise = EPS * bidiagonal.alpha;
  for (let k = 0, previous = 0, nextCheck = 16; ; k++) {
    alpha[k] = bidiagonal.alpha;
    if (alpha[k] > noise && bidiagonal.advance()) beta[k] = bidiagonal.beta;
    const isExhausted = beta[k] <= noise;
    if (!isExhausted && k + 1 < nextCheck) continue;
    const norm = bidiagonalNorm(alpha.subarray(0, k + 1), beta);
    const gain = isExhausted ? 0 : (norm - previous) / norm;
    if (gain <= 64 * EPS || nextCheck === MOST_STEPS)
      return { norm: timesPowerOfTwo(norm, A.exponent), gain };
    [previous, nextCheck] = [norm, 2 * nextCheck];
  }
}
