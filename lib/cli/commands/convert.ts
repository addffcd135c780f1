import { type Command, Option } from 'commander';
import { holdsComplex, scalarOf } from '../../core/complex/scalar';
import { GinvError } from '../../core/errors';
import { requireDenseRoom } from '../../core/memory';
import { densified, isSparse } from '../../core/operand';
import { compress } from '../../core/sparse-matrix';
import { nameOf } from '../../io/bytes/disk';
import { type Contents, within } from '../../io/contents';
import { encodeMatrix, encodeVariables, type Format, joinLines } from '../../io/write/encode';
import { labelledLines } from '../../io/write/named-values';
import type { Chunks, Writable } from '../../io/write/writable';
import { finish, flags } from '../flags';
import { readInput } from '../input/input';
import { type InputFlags, inputFlags } from '../input/input-flags';
import { type Destination, destinationOf, send, SEPARATORS } from '../output/destination';
import { emitReport, type OutputFlags, toFlag } from '../output/output';
import { checkPlot, emitPlot, type PlotFlags, plotFlags } from '../plot/request';
import { say, shapeOf } from '../terminal';

interface ConvertFlags extends InputFlags, OutputFlags, PlotFlags {
  readonly sparse?: boolean;
  readonly dense?: boolean;
  readonly names: boolean;
  readonly rhsOutput?: string;
}

const WITH_VARIABLES: readonly Format[] = ['mat', 'npz', 'json'];
const WITH_SPARSE: readonly Format[] = ['mtx', ...WITH_VARIABLES];

export function define(command: Command): void {
  command
    .argument('<IN>', 'the file that holds the matrix')
    .argument('<OUT>', 'the file to write, in the format of its extension')
    .addOption(new Option('--sparse', 'store only the nonzeros').conflicts('dense'))
    .option('--dense', 'store every entry')
    .option('--no-names', 'leave the header and the row labels out of a table')
    .option('--rhs-output <file>', 'write the right-hand sides to a file of their own')
    .action(convert);
  finish(
    command,
    [flags.limit, toFlag, flags.json, ...plotFlags('the pattern of the nonzeros'), ...inputFlags],
    'convert problem.rra problem.mat',
    'convert problem.mat A.mtx --rhs-output b.mtx',
    'convert export.csv A.npy --columns x,y,z --missing drop',
    'convert A.npy - --to mtx --sparse',
  );
}

async function convert(inPath: string, outPath: string, options: ConvertFlags): Promise<void> {
  const destination = destinationOf(outPath, options.to);
  const { rhsOutput } = options;
  const rhsDestination = rhsOutput === undefined ? undefined : destinationOf(rhsOutput, undefined);
  checkConversion(destination, rhsDestination, options);
  checkPlot(options);

  const contents = readInput(inPath, options);
  const { format } = destination;
  const A = stored(contents.A, format, options);
  const b = rightHandSides(contents, nameOf(inPath), format, rhsDestination !== undefined);
  const besideA = rhsDestination ? undefined : b;
  await send(destination, () => encode(format, { ...contents, A }, besideA, options));
  if (rhsDestination && b)
    await send(rhsDestination, () => encodeMatrix(rhsDestination.format, b, 'b'));

  const sparse = isSparse(A) && WITH_SPARSE.includes(format);
  const kind = `${sparse ? 'sparse' : 'dense'}${holdsComplex(A) ? ', complex' : ''}${b ? ', with b' : ''}`;
  say(`${shapeOf(A)}, ${kind}, written to ${destination.path ?? 'standard output'} as ${format}`);
  const fields = {
    from: contents.format,
    to: format,
    rows: A.rows,
    cols: A.cols,
    sparse,
    ...(holdsComplex(A) && { complex: true }),
    hasB: b !== undefined,
  };
  if (options.json) await emitReport([], fields, options);
  await emitPlot(inPath, options, (charts) => charts.patternChart(A));
}

function checkConversion(
  { path, format }: Destination,
  rhs: Destination | undefined,
  options: ConvertFlags,
): void {
  const refuse = (message: string): never => {
    throw new GinvError('ERR_OPTION', message);
  };
  if (options.sparse && !WITH_SPARSE.includes(format)) {
    refuse(`--sparse: ${format} stores every entry; use ${WITH_SPARSE.join(', ')}`);
  }
  if (rhs && rhs.path === path) refuse('--rhs-output must differ from OUT');
  if (options.json && (path === undefined || (rhs && rhs.path === undefined))) {
    refuse('--json needs standard output for its report; for the matrix as JSON, give --to json');
  }
}

function stored(A: Contents['A'], format: Format, { sparse, dense }: ConvertFlags): Contents['A'] {
  if (!isSparse(A)) return sparse ? compress(A) : A;
  if (dense) return densified(A);
  // A few lines of a sparse file must not fill the disk with zeros.
  if (!WITH_SPARSE.includes(format))
    within(`${format} stores every entry`, () => requireDenseRoom(A.rows, A.cols, 1, scalarOf(A)));
  return A;
}

/** b, if there is one and a place for it. */
function rightHandSides(
  { readB }: Contents,
  source: string,
  format: Format,
  hasOwnFile: boolean,
): Contents['A'] | undefined {
  if (hasOwnFile && !readB)
    throw new GinvError('ERR_OPTION', `${source}: it holds no right-hand side`);
  if (hasOwnFile || WITH_VARIABLES.includes(format)) return readB?.();
  if (readB) say(`${format} holds one matrix, so b is left out; --rhs-output FILE writes it`);
  return undefined;
}

function encode(
  format: Format,
  contents: Contents,
  b: Writable | undefined,
  options: ConvertFlags,
): Chunks {
  const { A, columnNames, rowLabels } = contents;
  const separator = SEPARATORS[format];
  if (options.names && (columnNames ?? rowLabels)) {
    if (separator) {
      if (columnNames?.some((name) => /^[\d.]+$/.test(name)))
        say('some names are numbers; read the table back with --header');
      return joinLines(labelledLines(contents, separator));
    }
    const lost = [columnNames && 'column names', rowLabels && 'row labels'].filter(Boolean);
    say(`the ${lost.join(' and ')} are left out; only csv, tsv and txt keep them`);
  }
  const name = WITH_VARIABLES.includes(format) ? variableName(contents) : undefined;
  if (!b) return encodeMatrix(format, A, name);
  return encodeVariables(
    format,
    new Map([
      [name ?? 'A', A],
      ['b', b],
    ]),
  );
}

/** The name that the matrix had, without the struct that held it. */
function variableName({ variable: path }: Contents): string | undefined {
  if (path === undefined) return undefined;
  const last = path.slice(path.lastIndexOf('.') + 1);
  const name = /^[A-Za-z]\w{0,62}$/.test(last) ? last : 'A';
  if (name !== path) say(`${JSON.stringify(path)} is written as ${name}`);
  return name;
}
