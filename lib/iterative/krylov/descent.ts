// LSQR on a residual, stopped by the norms of its own recurrence. The true ‖Aᵀr‖ drowns in the
// rounding of A·x, but these go on falling, and so find singular values down to rounding level.
import { zeroVector } from '../../core/complex/vector';
import { combine } from '../../kernels/vectors';
import { GolubKahan } from './golub-kahan';
import { hypot } from './hypot';
import type { LinearMap, Operator } from './operator';
import { LsqrRecurrence } from './recurrences/lsqr';

/** With a preconditioner M = LLᵀ, A stands for A·L below. */
export interface Goal {
  /** Stop when ‖r‖ is this small, */
  readonly residualNorm: number;
  /** or when ‖Aᵀr‖ ≤ cosine·‖A‖·‖r‖. */
  readonly cosine: number;
  /** A lower bound of ‖A‖. */
  readonly norm: number;
  readonly steps: number;
  readonly onStep?: (done: number, gradientShare: number) => void;
}

export interface Descent {
  readonly change: Float64Array;
  readonly steps: number;
  readonly isFinished: boolean;
  /** The diagonal of (AᵀA)† within the space that was searched. A complex entry has two shares. */
  readonly variances: Float64Array;
}

export function descend(A: Operator, r: Float64Array, goal: Goal, M?: LinearMap): Descent {
  const bidiagonal = new GolubKahan(A, { columns: M });
  const lsqr = new LsqrRecurrence(bidiagonal);
  const [change, variances] = [zeroVector(A.scalar, A.cols), zeroVector(A.scalar, A.cols)];
  let [steps, norm] = [0, goal.norm];
  const isMet = (): boolean =>
    lsqr.residualNorm <= goal.residualNorm ||
    lsqr.normalResidual <= goal.cosine * norm * lsqr.residualNorm;

  let isSound = lsqr.start(r);
  const firstGradient = lsqr.normalResidual;
  while (isSound && !isMet() && steps < goal.steps) {
    isSound = lsqr.advance();
    if (!isSound) break;
    const { direction, stepLength, imageNorm } = lsqr;
    combine(stepLength, direction, 1, change);
    const weight = 1 / imageNorm ** 2;
    for (let j = 0; j < variances.length; j++) variances[j] += weight * direction[j] * direction[j];
    norm = Math.max(norm, hypot(bidiagonal.alpha, bidiagonal.beta));
    steps++;
    goal.onStep?.(steps, lsqr.normalResidual / firstGradient);
  }
  return { change, steps, isFinished: isSound && isMet(), variances };
}
