import type { DenseMatrix } from '../../core/block';
import { type Scalar, scalarOf, widthOf } from '../../core/complex/scalar';
import { type Op, opposite } from '../../core/op';
import type { Operand } from '../../core/operand';
import { Random } from '../../core/random';
import { frobenius, multiply } from '../../kernels/blas';
import type { Decomposition } from './decomposition';

/** As much of a decomposition as it takes to measure its inverse. */
export type Inverse = Pick<Decomposition, 'rows' | 'scalar' | 'rank' | 'solve'>;

/** ‖Bx‖/‖x‖ as a Gaussian x goes through B, Bᵀ, B, …: lower bounds on ‖B‖₂ that rise to it. */
function* stretches(
  size: number,
  scalar: Scalar,
  apply: (x: DenseMatrix, op: Op) => DenseMatrix,
): Generator<number, never> {
  let x = Random.for('power iteration').normalMatrix(size, 1, scalar);
  let length = frobenius(x);
  for (let op: Op = 'plain'; ; op = opposite(op)) {
    if (length > 0) for (let i = 0; i < x.data.length; i++) x.data[i] /= length;
    x = apply(x, op);
    length = frobenius(x);
    yield length;
  }
}

/** A lower bound on ‖A‖₂, raised for `leastSteps` and on until a step gains less than `gain`. */
export function normFromBelow(A: Operand, gain: number, leastSteps = 0): number {
  const steps = stretches(A.cols, scalarOf(A), (x, op) => multiply(A, x, op));
  for (let bound = 0, step = 0; ; step++) {
    const next = steps.next().value;
    if (step >= leastSteps && !(next > bound * (1 + gain))) return Math.max(bound, next);
    bound = next;
  }
}

/** ‖A†‖₂ from below, and seldom by more than a factor 2. */
export function inverseNormFromBelow(D: Inverse): number {
  if (D.rank === 0) return 0;
  const steps = stretches(D.rows, D.scalar, (x, op) => D.solve(x, op));
  return Math.max(...Array.from({ length: 4 }, () => steps.next().value));
}

/** A standard normal variable is this small in one case out of 10¹⁵. */
const UNLIKELY = 1e-15;
const MOST_STEPS = 32;

/**
 * Whether every singular value that D keeps is shown to exceed `bound`, that is ‖A†‖₂ < 1/bound.
 *
 * After q steps a Gaussian ω has grown to at least ‖A†‖₂^q·|g|, where g is its standard normal
 * component along the top singular vector; and ‖ω‖ ≤ √size + 9 with the same odds. This gives an
 * upper bound, where a condition estimator gives only a lower one. A wide gap takes two or three
 * steps; a singular value within four times the bound may stay undecided, and counts as not shown.
 * A complex ω is a real Gaussian of twice the size, on which A† is a real map of the same norm.
 */
export function keepsAbove(D: Inverse, bound: number): boolean {
  if (D.rank === 0) return true;
  const steps = stretches(D.rows, D.scalar, (x, op) => D.solve(x, op));
  let logExcess = Math.log((Math.sqrt(widthOf(D) * D.rows) + 9) / UNLIKELY);
  for (let q = 1; q <= MOST_STEPS; q++) {
    const relativeStretch = steps.next().value * bound;
    if (!(relativeStretch < 1)) return false;
    logExcess += Math.log(relativeStretch);
    if (logExcess < 0) return true;
  }
  return false;
}
