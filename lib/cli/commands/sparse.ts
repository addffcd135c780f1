import { type Command, Option } from 'commander';
import { GinvError } from '../../core/errors';
import { KINDS, SEARCHES, type SparseInverseOptions, STARTS } from '../../inverses/sparse/options';
import {
  finish,
  type Flags,
  flags,
  nonNegative,
  type RankFlags,
  rankFlags,
  rankOptionsOf,
} from '../flags';
import { readInput, realIn } from '../input/input';
import { type InputFlags, inputFlags } from '../input/input-flags';
import { leastNorm, type LeastNormFlags } from '../least-norm';
import { loadLibrary } from '../library';
import { checkOutput, emitMatrix, type OutputFlags, outputFlags } from '../output/output';
import { checkPlot, emitPlot, type PlotFlags, plotFlags } from '../plot/request';
import { withProgressBar } from '../progress/bar';
import { say, sayWarnings, shapeOf, timed } from '../terminal';
import { withShellWarnings } from '../wording';

type BlockFlags = Flags &
  InputFlags &
  OutputFlags &
  PlotFlags &
  RankFlags &
  Omit<SparseInverseOptions, 'scale'>;
type SparseFlags =
  (BlockFlags & { leastNorm?: undefined }) | (LeastNormFlags & { leastNorm: true });

const LEAST_NORM = { leastNorm: true };
const BLOCK_ONLY = [
  'search',
  'start',
  'refine',
  'rank',
  'epsilon',
  'rtol',
  'precision',
  'scale',
  'scaleRows',
];

export function define(command: Command): void {
  command
    .argument('<A>', 'the file that holds the matrix')
    .addOption(
      new Option('--kind <name>', 'ah-symmetric, which solves least squares, if not given').choices(
        [...KINDS, 'general'],
      ),
    )
    .addOption(
      new Option('--search <name>', 'how to raise the determinant; best if not given').choices(
        SEARCHES,
      ),
    )
    .addOption(new Option('--start <name>', 'how to choose the first block').choices(STARTS))
    .option('--refine', 'follow with the search for a smaller 1-norm')
    .option('--rank <count>', 'the size of the block, for noisy data', nonNegative)
    .option('--epsilon <number>', 'swap only for a gain above the factor 1 + epsilon', nonNegative)
    .action((path: string, options: SparseFlags) => {
      checkOutput(options);
      checkPlot(options);
      return options.leastNorm ? leastNorm(path, options) : blockSparse(path, options);
    });
  const iteration = [
    new Option(
      '--least-norm',
      'instead of a block, the inverse of least norm of its kind',
    ).conflicts(BLOCK_ONLY),
    new Option('--norm <name>', '1, the default, sums |hᵢⱼ|; 2,1 sums the lengths of rows').choices(
      ['1', '2,1'],
    ),
    new Option(
      '--gap <number>',
      'stop within this share of the minimum; 1e-3 if not given',
    ).argParser(nonNegative),
    new Option('--max-iterations <count>', 'the most steps to take').argParser(nonNegative),
  ].map((option) => option.implies(LEAST_NORM).helpGroup('Least norm:'));
  const plot = plotFlags(
    'the pattern of the inverse, or the convergence of --least-norm',
    'pattern',
    'convergence',
  );
  finish(
    command,
    [
      ...rankFlags,
      flags.threads,
      flags.limit,
      ...iteration,
      ...outputFlags,
      ...plot,
      ...inputFlags,
    ],
    'sparse A.mtx -o H.mtx --plot H.svg',
    'sparse A.csv --kind reflexive --refine --json',
    'sparse A.csv --least-norm --plot gap.svg',
  );
}

async function blockSparse(path: string, options: BlockFlags): Promise<void> {
  if (options.plotKind === 'convergence' || String(options.kind) === 'general') {
    const flag = options.plotKind === 'convergence' ? '--plot-kind convergence' : '--kind general';
    throw new GinvError('ERR_OPTION', `${flag} needs --least-norm`);
  }
  const A = realIn(path, readInput(path, options).A);
  const { penrose, sparseInverse } = loadLibrary(options);
  const { kind, search, start, refine, rank, epsilon } = options;
  const settings = { kind, search, start, refine, rank, epsilon, ...rankOptionsOf(options) };
  const [inverse, time] = timed(() =>
    withProgressBar('searching', (onProgress) =>
      withShellWarnings(sparseInverse(A, { ...settings, onProgress })),
    ),
  );
  const H = inverse.toSparse();
  say(`${shapeOf(A)}, rank ${inverse.rank}, ${inverse.kind}, ${inverse.swaps} swaps in ${time}`);
  say(`${H.nnz} nonzeros, 1-norm ${inverse.norm1.toPrecision(6)}`);

  let residuals = { p1: inverse.error };
  try {
    residuals = withProgressBar('checking', () => penrose(A, H));
  } catch (error) {
    if (!(error instanceof GinvError && error.code === 'ERR_TOO_LARGE')) throw error;
    say('A is too large for the other three Penrose residuals');
  }
  const shown = Object.entries(residuals).map(
    ([name, value]) => `${name} ${value.toExponential(2)}`,
  );
  say(`Penrose residuals: ${shown.join(', ')}`);
  sayWarnings(inverse.warnings);
  await emitMatrix('H', H, { ...inverse, nnz: H.nnz, ...residuals, matrix: H }, options);
  await emitPlot(path, options, (charts) => charts.patternChart(H, 'Sparse inverse of'));
}
