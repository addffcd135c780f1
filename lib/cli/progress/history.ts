import { EPS } from '../../core/floating-point';
import type { Progress } from '../../core/progress';
import type { LpProgress } from '../../lp/options';
import type { LpResult } from '../../lp/solve-lp';
import type { LpErrors } from '../../lp/verdicts/optimality';

/** Keeps what an iteration reports, for a plot of its convergence. */
export class History {
  /** By the name of each measure. */
  readonly curves = new Map<string, [step: number, value: number][]>();
  private steps = 0;

  add(name: string, step: number, value: number): void {
    const curve = this.curves.get(name);
    if (curve) curve.push([step, value]);
    else this.curves.set(name, [[step, value]]);
  }

  /** `lstsq` may run several solvers in turn, and each counts its own steps from 1. */
  addSolverStep({ stage, residual }: Progress): void {
    if (residual !== undefined) this.add(stage, ++this.steps, residual);
  }

  /** The errors are those that the step starts from. */
  addLpStep({ stage, done, primal, dual, gap }: LpProgress): void {
    const step = done + 1;
    if (stage === 'certificate') {
      // These steps are on another problem, whose errors say nothing of this one's.
      this.add('search for a certificate', step, Math.max(primal, dual, gap));
      return;
    }
    this.addLpErrors(step, { primal, dual, gap });
  }

  /** No step starts from the last point, so only the result knows its errors. */
  addLpResult({ status, iterations, errors }: LpResult): void {
    if (status === 'optimal' || status === 'numerical-failure')
      this.addLpErrors(iterations + 1, errors);
  }

  /** An error of zero has no place on a logarithmic axis. */
  private addLpErrors(step: number, { primal, dual, gap }: LpErrors): void {
    this.add('primal infeasibility', step, Math.max(primal, EPS));
    this.add('dual infeasibility', step, Math.max(dual, EPS));
    this.add('duality gap', step, Math.max(gap, EPS));
  }
}
