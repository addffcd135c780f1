// `ginv sparse --least-norm`
import { GinvError } from '../core/errors';
import type { MinNormOptions } from '../inverses/min-norm/min-norm-inverse';
import type { Flags } from './flags';
import { readInput, realIn } from './input/input';
import type { InputFlags } from './input/input-flags';
import { loadLibrary } from './library';
import { emitMatrix, type OutputFlags } from './output/output';
import { emitPlot, type PlotFlags } from './plot/request';
import { withProgressBar } from './progress/bar';
import { History } from './progress/history';
import { NO_ANSWER, say, shapeOf, timed } from './terminal';

export type LeastNormFlags = Flags & InputFlags & OutputFlags & PlotFlags & MinNormOptions;

export async function leastNorm(path: string, options: LeastNormFlags): Promise<void> {
  const { kind, norm, gap = 1e-3, tol, maxIterations } = options;
  if (String(kind) === 'reflexive') {
    throw new GinvError(
      'ERR_OPTION',
      '--least-norm has no --kind reflexive; general asks only AHA = A',
    );
  }
  const A = realIn(path, readInput(path, options).A);
  const { minNormInverse } = loadLibrary(options);
  const history = new History();
  const [result, time] = timed(() =>
    withProgressBar('minimising', (show) =>
      minNormInverse(A, {
        ...{ kind, norm, gap, tol, maxIterations },
        onProgress: (progress) => {
          if (progress.residual !== undefined) history.add('gap', progress.done, progress.residual);
          show?.(progress);
        },
      }),
    ),
  );

  const { matrix: H, status, iterations, lowerBound } = result;
  history.add('gap', iterations, result.norm && Math.max(0, result.norm / lowerBound - 1));
  say(`${shapeOf(A)}, ${status} after ${iterations} steps in ${time}`);
  say(
    `${norm ?? 1}-norm ${result.norm.toPrecision(6)}; none is below ${lowerBound.toPrecision(6)}`,
  );
  if (status !== 'converged') process.exitCode = NO_ANSWER;
  await emitMatrix('H', H, result, options);
  await emitPlot(path, options, (charts) =>
    options.plotKind === 'pattern'
      ? charts.patternChart(H, 'Least-norm inverse of')
      : charts.convergenceChart(history, {
          ...result,
          measure: 'norm / lower bound − 1',
          tol: gap,
        }),
  );
}
