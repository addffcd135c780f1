// What `ginv solve` does alike for a system and for a regression.
import type { Matrix } from '../core/matrix';
import type { Operand } from '../core/operand';
import type { Progress } from '../core/progress';
import { harmless } from '../core/shielding';
import type { LstsqResult } from '../solve/lstsq';
import type { LstsqOptions } from '../solve/options';
import type { Flags } from './flags';
import type { InputFlags } from './input/input-flags';
import { emitMatrix, type OutputFlags } from './output/output';
import { emitPlot, type PlotFlags } from './plot/request';
import { withProgressBar } from './progress/bar';
import { History } from './progress/history';
import { NO_ANSWER, say, sayWarnings, timed } from './terminal';

export type SolveFlags = Pick<Flags, 'threads'> &
  InputFlags &
  OutputFlags &
  PlotFlags &
  LstsqOptions;

type Outcome = LstsqResult<unknown>;

export class Solving {
  private readonly history = new History();
  private time = '';

  constructor(private readonly options: SolveFlags) {}

  /** Gives `work` the options of `lstsq`, under a progress bar. */
  run<Result>(work: (settings: LstsqOptions) => Result): Result {
    const { method, tol, refine, damp, solver, preconditioner, maxIterations, plot } = this.options;
    const settings = { method, tol, refine, damp, solver, preconditioner, maxIterations };
    const [result, time] = timed(() =>
      withProgressBar('solving', (show) =>
        work({
          ...settings,
          onProgress: harmless((progress: Progress) => {
            if (plot !== undefined) this.history.addSolverStep(progress);
            show?.(progress);
          }),
        }),
      ),
    );
    this.time = time;
    return result;
  }

  /** Also sets the exit status. */
  summarize(shape: string, result: Outcome, ...more: string[]): void {
    const { method, status, iterations, rank } = result;
    const found = method === 'iterative' ? `${status} after ${iterations} steps` : `rank ${rank}`;
    const residual = `residual ${result.residualNorm.toPrecision(6)}`;
    say([shape, found, residual, ...more, `by ${method} in ${this.time}`].join(', '));
    if (status !== 'converged') process.exitCode = NO_ANSWER;
    else if (!result.minimumNorm)
      say('x is a least-squares solution, not known to be the shortest');
    sayWarnings(result.warnings);
  }

  /** In JSON, the solution for one right-hand side is a vector. */
  emit(result: LstsqResult<Matrix>): Promise<void> {
    const { x } = result;
    return emitMatrix('x', x, { ...result, x: x.cols === 1 ? x.data : x }, this.options);
  }

  /** `cut` is the tolerance that decided the rank of A, if it was not the default. */
  plot(path: string, A: Operand, result: Outcome, cut?: number): Promise<void> {
    const { plotKind, tol = 1e-8 } = this.options;
    const kind = plotKind ?? (result.method === 'iterative' ? 'convergence' : 'singular-values');
    return emitPlot(path, this.options, (charts) => {
      if (kind === 'pattern') return charts.patternChart(A);
      if (kind === 'singular-values') return charts.spectrumChart(A, cut);
      return charts.convergenceChart(this.history, { ...result, measure: '‖Aᵀr‖ / ‖Aᵀb‖', tol });
    });
  }
}
