// What `ginv solve` does alike for a system and for a regression.
import type { DenseMatrix } from '../core/block';
import { holdsComplex } from '../core/complex/scalar';
import type { Operand } from '../core/operand';
import type { Progress } from '../core/progress';
import { harmless } from '../core/shielding';
import { asVector } from '../io/write/writable';
import type { LstsqResult } from '../solve/lstsq';
import type { LstsqOptions } from '../solve/options';
import { type Flags, type RankFlags, rankOptionsOf } from './flags';
import type { InputFlags } from './input/input-flags';
import type { WeightFlags } from './input/weights';
import { emitMatrix, type OutputFlags } from './output/output';
import { emitPlot, type PlotFlags } from './plot/request';
import { withProgressBar } from './progress/bar';
import { History } from './progress/history';
import { NO_ANSWER, say, sayWarnings, timed } from './terminal';
import { withShellWarnings } from './wording';

export type SolveFlags = Pick<Flags, 'threads'> &
  InputFlags &
  OutputFlags &
  PlotFlags &
  RankFlags &
  WeightFlags &
  Omit<LstsqOptions, 'scale' | 'weights'>;

type Outcome = LstsqResult<unknown>;

export class Solving {
  private readonly history = new History();
  private time = '';

  constructor(private readonly options: SolveFlags) {}

  /** Gives `work` the options of `lstsq`, under a progress bar. `namesIn` gives those of A's columns. */
  run<Result extends Outcome>(
    work: (settings: LstsqOptions) => Result,
    namesIn?: (result: Result) => readonly string[],
  ): Result {
    const { method, refine, damp, solver, preconditioner, maxIterations, plot } = this.options;
    const settings = { method, refine, damp, solver, preconditioner, maxIterations };
    const [result, time] = timed(() =>
      withProgressBar('solving', (show) =>
        work({
          ...settings,
          ...rankOptionsOf(this.options),
          onProgress: harmless((progress: Progress) => {
            if (plot !== undefined) this.history.addSolverStep(progress);
            show?.(progress);
          }),
        }),
      ),
    );
    this.time = time;
    return withShellWarnings(result, namesIn?.(result));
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
  emit(result: LstsqResult<DenseMatrix>): Promise<void> {
    const { x } = result;
    return emitMatrix('x', x, { ...result, x: x.cols === 1 ? asVector(x) : x }, this.options);
  }

  /** `cut` holds the options that decided the rank of A. */
  plot(path: string, A: Operand, result: Outcome, cut: LstsqOptions): Promise<void> {
    const { plotKind, tol = 1e-8 } = this.options;
    const kind = plotKind ?? (result.method === 'iterative' ? 'convergence' : 'singular-values');
    return emitPlot(path, this.options, (charts) => {
      if (kind === 'pattern') return charts.patternChart(A);
      if (kind === 'singular-values') return charts.spectrumChart(A, cut);
      const measure = holdsComplex(A) ? '‖Aᴴr‖ / ‖Aᴴb‖' : '‖Aᵀr‖ / ‖Aᵀb‖';
      return charts.convergenceChart(this.history, { ...result, measure, tol });
    });
  }
}
