import { callback, flag, nonNegative, oneOf, type Rules, wholeFrom } from '../core/options';
import type { Progress } from '../core/progress';

export const LINEAR_SOLVERS = ['auto', 'cholesky', 'greville', 'cgls', 'gmres'] as const;
export const LP_STARTS = ['mehrotra', 'augmented'] as const;

/** What `solveLp` reports at each step. */
export interface LpProgress extends Progress {
  readonly objective: number;
  /** Relative infeasibilities and duality gap, in the scaled problem. */
  readonly primal: number;
  readonly dual: number;
  readonly gap: number;
}

/** The options of `solveLp`. */
export interface LpOptions {
  /** For steps in working precision. `auto`, the default, is `cholesky` on A's cheaper side. */
  readonly linearSolver?: (typeof LINEAR_SOLVERS)[number];
  /** `mehrotra` by default. `augmented`, Cui's big-M start, takes several times the steps. */
  readonly start?: (typeof LP_STARTS)[number];
  /** The relative duality gap to reach; 1e-8 by default. */
  readonly tol?: number;
  /** 1000 by default. */
  readonly maxIterations?: number;
  /** In seconds; none by default. It is checked between steps, so a slow step can overrun it. */
  readonly timeLimit?: number;
  /** True by default. */
  readonly presolve?: boolean;
  readonly onProgress?: (progress: LpProgress) => void;
}

export const lpRules: Rules<LpOptions> = {
  linearSolver: oneOf(LINEAR_SOLVERS),
  start: oneOf(LP_STARTS),
  tol: {
    expected: 'a number between 0 and 1',
    accepts: (tol) => typeof tol === 'number' && tol > 0 && tol < 1,
  },
  maxIterations: wholeFrom(0),
  timeLimit: nonNegative,
  presolve: flag,
  onProgress: callback,
};
