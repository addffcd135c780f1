import type { LpProblem } from '../core/lp-problem';
import { checkOptions } from '../core/options';
import { dot, times } from '../kernels/vectors';
import { findCertificate } from './certificates';
import { Driver } from './driver';
import { toModel } from './input';
import type { Model, Point } from './model';
import { hasCrossedBounds, reducedCosts } from './optimality';
import { type LpOptions, lpRules } from './options';
import { presolve } from './presolve/presolve';

/** How `solveLp` ended. */
export type LpStatus =
  'optimal' | 'infeasible' | 'unbounded' | 'max-iterations' | 'numerical-failure';

/** What `solveLp` returns. */
export interface LpResult {
  /** `max-iterations` also stands for the time limit. */
  readonly status: LpStatus;
  /** cᵀx + offset; NaN if infeasible, and ±Infinity if unbounded. */
  readonly objective: number;
  readonly x: Float64Array;
  /** The rate at which the objective changes with each row's active bound. */
  readonly rowDuals: Float64Array;
  /** c − Aᵀ·rowDuals */
  readonly reducedCosts: Float64Array;
  readonly iterations: number;
  /** Row multipliers if infeasible (none if bounds simply cross), and a ray if unbounded. */
  readonly certificate?: Float64Array;
  /** How many columns were kept out of the Cholesky factor. */
  readonly denseColumns: number;
}

interface Verdict extends Point {
  readonly status: LpStatus;
  readonly certificate?: Float64Array;
}

/** Solves a linear program by a primal-dual interior-point method. */
export function solveLp(problem: LpProblem, options: LpOptions = {}): LpResult {
  checkOptions(options, lpRules);
  const { model, sign, offset } = toModel(problem, options.onProgress);
  const report = (objective: number): number => sign * objective + offset;
  const driver = new Driver(options);
  const { status, x, y, certificate } = decide(model, driver, options.presolve ?? true, report);
  const value =
    status === 'infeasible' ? NaN : status === 'unbounded' ? -Infinity : dot(model.c, x);
  return {
    status,
    objective: report(value),
    x,
    rowDuals: times(sign, y),
    reducedCosts: times(sign, reducedCosts(model, y)),
    iterations: driver.iterations,
    ...(certificate && { certificate }),
    denseColumns: driver.denseColumns,
  };
}

function decide(
  model: Model,
  driver: Driver,
  usesPresolve: boolean,
  report: (objective: number) => number,
): Verdict {
  const origin = { x: new Float64Array(model.A.cols), y: new Float64Array(model.A.rows) };
  if (hasCrossedBounds(model)) return { ...origin, status: 'infeasible' };

  // Presolve gives nothing when it sees that there is no optimum, but it has no proof to offer.
  const reduced = usesPresolve ? presolve(model) : undefined;
  const stage = 'interior point';
  let run = usesPresolve && !reduced ? undefined : driver.run(model, { stage, reduced, report });
  if (run?.ending !== 'optimal' && !driver.isAtLimit) {
    const found = findCertificate(model, driver.tol, (auxiliary, enough) =>
      driver.run(auxiliary, { stage: 'certificate', enough }),
    );
    if (found) return { ...origin, ...found };
    if (usesPresolve && !driver.isAtLimit) run = driver.run(model, { stage, report });
  }
  const failure = driver.isAtLimit ? 'max-iterations' : 'numerical-failure';
  return { ...(run ?? origin), status: run?.ending === 'optimal' ? 'optimal' : failure };
}
