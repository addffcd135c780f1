import type { Command } from 'commander';
import { scalarOf } from '../../core/complex/scalar';
import { requireDenseRoom } from '../../core/memory';
import { finish, type Flags, flags, type RankFlags, rankFlags, rankOptionsOf } from '../flags';
import { readInput } from '../input/input';
import { type InputFlags, inputFlags } from '../input/input-flags';
import { asArgument, loadLibrary } from '../library';
import { checkOutput, emitMatrix, type OutputFlags, outputFlags } from '../output/output';
import { checkPlot, emitPlot, type PlotFlags, plotFlags } from '../plot/request';
import { withProgressBar } from '../progress/bar';
import { say, sayWarnings, shapeOf, timed } from '../terminal';
import { withShellWarnings } from '../wording';

type PinvFlags = Flags & RankFlags & InputFlags & OutputFlags & PlotFlags;

export function define(command: Command): void {
  command.argument('<A>', 'the file that holds the matrix').addOption(flags.method).action(pinv);
  const plot = plotFlags(
    'the singular values of A with the cut, or its pattern',
    'singular-values',
    'pattern',
  );
  finish(
    command,
    [...rankFlags, flags.threads, flags.limit, ...outputFlags, ...plot, ...inputFlags],
    'pinv A.csv',
    'pinv A.mtx --tol 1e-8 -o H.mtx --plot sigma.svg',
  );
}

async function pinv(path: string, options: PinvFlags): Promise<void> {
  checkOutput(options);
  checkPlot(options);
  const { A } = readInput(path, options);
  // The factors would refuse it too, but only after the work.
  requireDenseRoom(A.cols, A.rows, 3, scalarOf(A));
  const { factorize } = loadLibrary(options);
  const [result, time] = timed(() =>
    withProgressBar('inverting', (onProgress) => {
      const factors = factorize(asArgument(A), {
        method: options.method,
        ...rankOptionsOf(options),
        onProgress,
      });
      const matrix = factors.pinv();
      const { rank, method, warnings } = factors;
      factors.dispose();
      return withShellWarnings({ matrix, rank, method, warnings });
    }),
  );

  say(`${shapeOf(A)}, rank ${result.rank}, by ${result.method} in ${time}`);
  sayWarnings(result.warnings);
  await emitMatrix('H', result.matrix, result, options);
  await emitPlot(path, options, (charts) =>
    options.plotKind === 'pattern'
      ? charts.patternChart(A)
      : charts.spectrumChart(A, rankOptionsOf(options)),
  );
}
