import { type Command, Option } from 'commander';
import { CRITERIA, type RegularizeOptions } from '../../inverses/regularized/options';
import { finish, type Flags, flags, nonNegative } from '../flags';
import { readInput } from '../input/input';
import { type InputFlags, inputFlags, rhsVariableFlag } from '../input/input-flags';
import { loadLibrary } from '../library';
import { checkOutput, emitMatrix, type OutputFlags, outputFlags } from '../output/output';
import { checkPlot, emitPlot, type PlotFlags, plotFlags } from '../plot/request';
import { withProgressBar } from '../progress/bar';
import { checkInputs, readRightHandSides } from '../input/second-input';
import { say, shapeOf, timed } from '../terminal';

type RegularizeFlags = Flags & InputFlags & OutputFlags & PlotFlags & RegularizeOptions;

export function define(command: Command): void {
  command
    .argument('<A>', 'the file that holds the matrix')
    .argument('[b]', 'the file of right-hand sides, one per column')
    .option('--noise <number>', 'the Frobenius norm of the error in A', nonNegative)
    .option('--lambda <number>', "Leonov's parameter", nonNegative)
    .addOption(
      new Option('--criterion <name>', 'how to choose without either; auto if not given').choices(
        CRITERIA,
      ),
    )
    .action(regularize);
  const plot = plotFlags(
    'the balance curve with the chosen point, or the singular values with the cut',
    'balance',
    'singular-values',
  );
  finish(
    command,
    [flags.threads, flags.limit, ...outputFlags, ...plot, rhsVariableFlag, ...inputFlags],
    'regularize A.csv b.csv --plot balance.svg',
    'regularize A.mtx --noise 0.01 -o H.mtx',
  );
}

async function regularize(
  aPath: string,
  bPath: string | undefined,
  options: RegularizeFlags,
): Promise<void> {
  checkOutput(options);
  checkPlot(options);
  checkInputs(aPath, bPath, options);
  const problem = readInput(aPath, options);
  const { A } = problem;
  const wantsX = (bPath ?? options.rhsVariable) !== undefined;
  const b = wantsX ? readRightHandSides(problem, A, aPath, bPath, options) : undefined;
  const { regularizedPinv } = loadLibrary(options);
  const settings = { noise: options.noise, lambda: options.lambda, criterion: options.criterion };
  const [[result, M], time] = timed(() =>
    withProgressBar('regularizing', () => {
      const inverse = regularizedPinv(A, settings);
      return [inverse, b ? inverse.apply(b) : inverse.toMatrix()] as const;
    }),
  );

  const { rank, lambda, noise, rule, curve } = result;
  say(
    `${shapeOf(A)}, rank ${rank}, lambda ${lambda.toPrecision(4)}, noise ${noise.toPrecision(4)}, by ${rule} in ${time}`,
  );
  const answer = b ? { x: b.cols === 1 ? M.data : M } : { matrix: M };
  const points = {
    lambda: [...curve.lambda],
    beta: [...curve.beta],
    gamma: [...curve.gamma],
    chosen: curve.chosen,
  };
  const fields = { ...answer, rank, lambda, noise, rule, curve: points };
  await emitMatrix(b ? 'x' : 'H', M, fields, options);
  await emitPlot(aPath, options, (charts) =>
    options.plotKind === 'singular-values'
      ? charts.regularizedSpectrumChart(result)
      : charts.balanceChart(result),
  );
}
