import { type Command, Option } from 'commander';
import { asColumn, type DenseMatrix } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { GinvError } from '../../core/errors';
import type { FilteredSolution } from '../../inverses/regularized/filtered-solution';
import { LAMBDA_PER_CUT } from '../../inverses/regularized/minimal-pseudoinverse';
import {
  CRITERIA,
  type FilterOptions,
  type RegularizeOptions,
} from '../../inverses/regularized/options';
import type { RegularizedPinv } from '../../inverses/regularized/regularized-pinv';
import { asVector } from '../../io/write/writable';
import { zerosLike } from '../../kernels/zeros';
import { finish, type Flags, flags, nonNegative } from '../flags';
import { readInput } from '../input/input';
import { type InputFlags, inputFlags, rhsVariableFlag } from '../input/input-flags';
import { checkInputs, readRightHandSides } from '../input/second-input';
import { asArgument, loadLibrary } from '../library';
import { checkOutput, emitMatrix, type OutputFlags, outputFlags } from '../output/output';
import { checkPlot, emitPlot, type PlotFlags, plotFlags } from '../plot/request';
import { withProgressBar } from '../progress/bar';
import { say, shapeOf, timed } from '../terminal';

type RegularizeFlags = Flags &
  InputFlags &
  OutputFlags &
  PlotFlags &
  RegularizeOptions & { readonly rhsNoise?: number };

export function define(command: Command): void {
  command
    .argument('<A>', 'the file that holds the matrix')
    .argument('[b]', 'the file of right-hand sides, one per column')
    .addOption(
      new Option('--rhs-noise <number>', 'the 2-norm of the error in b; estimated if not given')
        .argParser(nonNegative)
        .conflicts(['noise', 'lambda', 'criterion']),
    )
    .option('--noise <number>', 'the Frobenius norm of the error in A', nonNegative)
    .option('--lambda <number>', "Leonov's parameter", nonNegative)
    .addOption(
      new Option('--criterion <name>', 'for an error of unknown size in A alone').choices(CRITERIA),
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
    'regularize A.csv noisy-b.csv',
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
  if (!wantsX && options.rhsNoise !== undefined)
    throw new GinvError('ERR_OPTION', '--rhs-noise needs b');
  const b = wantsX ? readRightHandSides(problem, A, aPath, bPath, options) : undefined;
  const { regularizedPinv } = loadLibrary(options);
  const settings = { noise: options.noise, lambda: options.lambda, criterion: options.criterion };
  const [{ result, M, filtered }, time] = timed(() =>
    withProgressBar('regularizing', (): Answer => {
      const inverse = regularizedPinv(asArgument(A), settings) as Inverse;
      const isAboutA = Object.values(settings).some((value) => value !== undefined);
      const answer = b && !isAboutA ? forNoiseInB(inverse, b, options.rhsNoise) : undefined;
      return answer ?? { result: inverse, M: b ? inverse.apply(b) : inverse.toMatrix() };
    }),
  );

  const { lambda, noise, curve } = result;
  const rank = filtered?.reduce((least, one) => Math.min(least, one.rank), Infinity) ?? result.rank;
  const rule = filtered ? 'noise-in-b' : result.rule;
  const level = filtered ? '' : `lambda ${lambda.toPrecision(4)}, noise ${noise.toPrecision(4)}, `;
  say(`${shapeOf(A)}, rank ${rank}, ${level}by ${rule} in ${time}`);
  filtered?.forEach((solution, j) => {
    const name = filtered.length > 1 ? `column ${j + 1} of b` : 'b';
    const source = options.rhsNoise === undefined ? 'estimated' : 'given';
    say(
      solution.parameter > 0
        ? `${name}: Tikhonov damp ${solution.parameter.toPrecision(4)}, for the ${source} noise ${solution.noise.toPrecision(4)}`
        : `${name}: not damped`,
    );
  });
  const answer = b ? { x: b.cols === 1 ? asVector(M) : M } : { matrix: M };
  const points = {
    lambda: [...curve.lambda],
    beta: [...curve.beta],
    gamma: [...curve.gamma],
    chosen: curve.chosen,
  };
  const filter = filtered && {
    damp: filtered.map((one) => one.parameter),
    rhsNoise: filtered.map((one) => one.noise),
  };
  const fields = { ...answer, ...filter, rank, lambda, noise, rule, curve: points };
  await emitMatrix(b ? 'x' : 'H', M, fields, options);
  await emitPlot(aPath, options, (charts) =>
    options.plotKind === 'singular-values'
      ? charts.regularizedSpectrumChart(result)
      : charts.balanceChart(result),
  );
}

/** A regularized inverse of either scalar. */
interface Inverse extends Omit<RegularizedPinv, 'apply' | 'toMatrix' | 'with' | 'solve'> {
  apply(B: DenseMatrix): DenseMatrix;
  toMatrix(): DenseMatrix;
  with(options: RegularizeOptions): Inverse;
  solve(b: DenseMatrix, options: FilterOptions): FilteredSolution<Float64Array | DenseMatrix>;
}

interface Answer {
  /** What the summary and the plots show. */
  readonly result: Inverse;
  readonly M: DenseMatrix;
  readonly filtered?: FilteredSolution<unknown>[];
}

/** Each column of b through Tikhonov's filter. Nothing where the inverse chosen for A serves. */
function forNoiseInB(inverse: Inverse, b: DenseMatrix, noise?: number): Answer | undefined {
  const filtered = Array.from({ length: b.cols }, (_, j) =>
    inverse.solve(asColumn(b.column(j), scalarOf(b)), { noise }),
  );
  const damp = filtered.reduce((most, { parameter }) => Math.max(most, parameter), 0);
  const { rule, rank, singularValues } = inverse;
  const isCovered =
    rule === 'noise-floor'
      ? damp < singularValues[rank - 1]
      : rule === 'well-conditioned' && damp === 0;
  if (b.cols === 0 || (noise === undefined && isCovered)) return undefined;

  const columns = filtered.map(({ x }) => ('rows' in x ? x : asColumn(x)));
  const M = zerosLike(columns[0], columns[0].rows, b.cols);
  columns.forEach(({ data }, j) => M.column(j).set(data));
  // The λ that cuts the spectrum where the filter does.
  const lambda = Math.min(LAMBDA_PER_CUT * damp ** 4, Number.MAX_VALUE);
  return { result: inverse.with({ lambda }), M, filtered };
}
