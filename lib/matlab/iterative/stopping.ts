// MATLAB's flags, and its rules for giving up.
import { ComplexMatrix } from '../../core/complex/matrix';
import { EPS } from '../../core/floating-point';
import type { Matrix } from '../../core/matrix';
import type { Halt } from '../../iterative/krylov/recurrences/recurrence';

/**
 * 0 converged, 1 `maxit` was reached, 2 the preconditioner is singular, 3 stagnated, 4 a scalar
 * became too small or too large, 5 the preconditioner of `minres` is not positive definite.
 */
export type Flag = 0 | 1 | 2 | 3 | 4 | 5;

/** The outputs that the iterative solvers share. */
export type Solution<Iteration = number, Vector = Matrix> = [
  x: Vector,
  flag: Flag,
  relres: number,
  iter: Iteration,
  resvec: Matrix,
];

/** The same for input that may be complex. */
export type NumericSolution<Iteration = number> = Solution<Iteration, Matrix | ComplexMatrix>;

export const FLAG_OF: Readonly<Record<Halt, Flag>> = {
  'ill-conditioned': 2,
  exhausted: 3,
  breakdown: 4,
  'indefinite-preconditioner': 5,
};

/** Three steps in a row that leave x as it was are stagnation. */
export class Stagnation {
  private idleSteps = 0;

  after(change: number, normX: number): boolean {
    this.idleSteps = change < EPS * normX ? this.idleSteps + 1 : 0;
    return this.idleSteps >= 3;
  }
}

/** How often the true residual may belie a recurrence that claims convergence. */
export function patience(order: number, maxit: number): number {
  return Math.max(1, Math.min(Math.floor(order / 50), 5, order - maxit));
}

/**
 * Steps without a lower residual that count as stagnation. On a system with no solution x can
 * wander for ever, and under a huge `maxit` the history would then exhaust the heap.
 */
export function fruitlessSteps(order: number): number {
  return 10_000 + 100 * order;
}
