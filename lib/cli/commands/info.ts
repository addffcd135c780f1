import type { Command } from 'commander';
import { holdsComplex, isZeroEntry, widthOf } from '../../core/complex/scalar';
import { isSparse, type Operand } from '../../core/operand';
import { finish, type Flags, flags, type RankFlags, rankFlags, rankOptionsOf } from '../flags';
import { readInput } from '../input/input';
import { type InputFlags, inputFlags } from '../input/input-flags';
import { asArgument, loadLibrary } from '../library';
import { emitReport, type OutputFlags, type ReportRow } from '../output/output';
import { checkPlot, emitPlot, type PlotFlags, plotFlags } from '../plot/request';
import { withProgressBar } from '../progress/bar';
import { listOf, sayWarnings, shapeOf } from '../terminal';
import { withShellWarnings } from '../wording';

interface InfoFlags extends Flags, RankFlags, InputFlags, OutputFlags, PlotFlags {
  readonly rank: boolean;
}

interface Rank {
  readonly rank: number;
  readonly nullity: number;
  readonly method: string;
  readonly warnings: readonly string[];
}

export function define(command: Command): void {
  command
    .argument('<A>', 'the file that holds the matrix')
    .option('--no-rank', 'only read the file; do not factorize')
    .addOption(flags.method)
    .action(info);
  const plot = plotFlags(
    'the pattern of a sparse matrix, or the singular values of a dense one',
    'pattern',
    'singular-values',
  );
  finish(
    command,
    [...rankFlags, flags.threads, flags.limit, flags.json, ...plot, ...inputFlags],
    'info A.rua --plot pattern.svg',
    'info A.mtx --plot sigma.svg --plot-kind singular-values',
    'info huge.mtx.gz --no-rank --json',
  );
}

async function info(path: string, options: InfoFlags): Promise<void> {
  checkPlot(options);
  const { format, A, readB, columnNames } = readInput(path, options);
  const [sparse, complex] = [isSparse(A), holdsComplex(A)];
  const nnz = countNonzeros(A);
  const hasB = readB !== undefined;
  const found = options.rank ? findRank(A, options) : undefined;

  sayWarnings(found?.warnings ?? []);
  const report: ReportRow[] = [
    ['format', format],
    ['size', `${shapeOf(A)}, ${sparse ? 'sparse' : 'dense'}${complex ? ', complex' : ''}`],
    ['nonzeros', nnz],
    ['b', hasB ? 'in the file' : undefined],
    ['rank', found && `${found.rank} (by ${found.method})`],
    ['nullity', found?.nullity],
    ['columns', columnNames && listOf(columnNames)],
  ];
  const { rows, cols } = A;
  const fields = {
    format,
    rows,
    cols,
    sparse,
    ...(complex && { complex }),
    nnz,
    hasB,
    columnNames,
    ...found,
  };
  await emitReport(report, fields, options);

  const kind = options.plotKind ?? (sparse || !options.rank ? 'pattern' : 'singular-values');
  await emitPlot(path, options, (charts) =>
    kind === 'pattern' ? charts.patternChart(A) : charts.spectrumChart(A, rankOptionsOf(options)),
  );
}

function countNonzeros(A: Operand): number {
  if (isSparse(A)) return A.rowIndex.length;
  let count = 0;
  for (let p = 0; p < A.rows * A.cols; p++) if (!isZeroEntry(widthOf(A), A.data, p)) count++;
  return count;
}

function findRank(A: Operand, options: InfoFlags): Rank {
  const { factorize } = loadLibrary(options);
  const factors = withProgressBar('finding the rank', (onProgress) =>
    factorize(asArgument(A), { method: options.method, ...rankOptionsOf(options), onProgress }),
  );
  const { rank, method, warnings } = factors;
  factors.dispose();
  return withShellWarnings({ rank, nullity: A.cols - rank, method, warnings });
}
