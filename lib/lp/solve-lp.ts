import type { LpProblem } from '../core/lp-problem';
import { checkOptions } from '../core/options';
import { times } from '../kernels/vectors';
import { adviceFor } from './advice';
import { hasCrossedBounds } from './bounds';
import { Driver } from './driver';
import { toModel } from './input';
import { type LpOptions, lpRules } from './options';
import { Search } from './search';
import { Judge, type Verdict } from './verdicts/judge';
import type { LpErrors } from './verdicts/optimality';

/** How `solveLp` ended. */
export type LpStatus =
  'optimal' | 'infeasible' | 'unbounded' | 'max-iterations' | 'numerical-failure';

/** What `solveLp` returns. */
export interface LpResult {
  /** `max-iterations` also stands for the time limit. */
  readonly status: LpStatus;
  /** cᵀx + offset; NaN if infeasible, and ±Infinity if unbounded. */
  readonly objective: number;
  /** Without a verdict, the best point that was met. */
  readonly x: Float64Array;
  /** A·x */
  readonly rowValues: Float64Array;
  /** The rate at which the objective changes with each row's active bound. */
  readonly rowDuals: Float64Array;
  /** c − Aᵀ·rowDuals */
  readonly reducedCosts: Float64Array;
  /** How far x and the duals are from optimal, in the problem as it was given. */
  readonly errors: LpErrors;
  readonly iterations: number;
  /** Row multipliers if infeasible (none if bounds simply cross), and a ray if unbounded. */
  readonly certificate?: Float64Array;
  /** How many columns were kept out of the Cholesky factor. */
  readonly denseColumns: number;
  /** Without a verdict, what fell short and what to try. */
  readonly advice?: string;
}

/** Solves a linear program by a primal-dual interior-point method. */
export function solveLp(problem: LpProblem, options: LpOptions = {}): LpResult {
  checkOptions(options, lpRules);
  const { model, sign, offset } = toModel(problem, options.onProgress);
  const report = (objective: number): number => sign * objective + offset;
  const driver = new Driver(options, report);
  const judge = new Judge(model, driver.tol);
  const verdict: Verdict | undefined = hasCrossedBounds(model)
    ? { status: 'infeasible', point: judge.best }
    : new Search(model, driver, judge).decide(options.presolve ?? true);
  const status = verdict?.status ?? (driver.isAtLimit ? 'max-iterations' : 'numerical-failure');
  const point = verdict?.point ?? judge.best;
  const value =
    status === 'infeasible' ? NaN : status === 'unbounded' ? -Infinity : point.objective;
  return {
    status,
    objective: report(value),
    x: point.x,
    rowValues: point.rowValues,
    rowDuals: times(sign, point.y),
    reducedCosts: times(sign, point.reducedCosts),
    errors: point.errors,
    iterations: driver.iterations,
    ...(verdict?.certificate && { certificate: verdict.certificate }),
    denseColumns: driver.denseColumns,
    ...(!verdict && { advice: adviceFor(model, judge, driver) }),
  };
}
