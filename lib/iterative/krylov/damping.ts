// Ridge regression as min ‖[A; λI]·x − [b; 0]‖. The usual extra rotation in LSQR and LSMR would
// penalise x − x₀ instead, at every restart too, and under a preconditioner another norm of it.
import { exponentOf, timesPowerOfTwo } from '../../core/floating-point';
import { combine, dot } from '../../kernels/vectors';
import type { Operator } from './operator';

/** Once λ is 2 to this power above ‖A‖, x is Aᵀb/λ² to the last digit. */
const DWARFING = 28;

/** By what power of two λ may be lowered for A·2^exponent, which raises x by twice that power. */
export function excessOf(
  damp: number,
  { exponent, norm }: Pick<Operator, 'exponent' | 'norm'>,
): number {
  return Math.max(0, exponentOf(damp) - exponent - exponentOf(norm || 1) - DWARFING);
}

/** [A; λI]. A λ that dwarfs A is lowered, and the true x is that of the result times 2^lift. */
export function damped(A: Operator, damp: number): { A: Operator; lift: number } {
  const { rows: m, cols: n, scalar, exponent } = A;
  const split = scalar.width * m;
  const excess = excessOf(damp, A);
  const lambda = timesPowerOfTwo(damp, -exponent - excess);
  const stacked: Operator = {
    rows: m + n,
    cols: n,
    scalar,
    exponent,
    norm: Math.hypot(A.norm, lambda * Math.sqrt(n)),
    times(alpha, x, beta, y) {
      const lower = y.subarray(split);
      combine(alpha * lambda, x, beta, lower);
      return A.times(alpha, x, beta, y.subarray(0, split)) + dot(lower, lower);
    },
    transposeTimes(alpha, y, beta, x) {
      combine(alpha * lambda, y.subarray(split), beta, x);
      return A.transposeTimes(alpha, y.subarray(0, split), 1, x);
    },
  };
  return { A: stacked, lift: -2 * excess };
}
