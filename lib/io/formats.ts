/* eslint-disable @typescript-eslint/no-require-imports -- import() would make reading async */

import { GinvError } from '../core/errors';
import type { Input } from './bytes/input';
import { binaryContainer, readContainer, textContainer } from './containers';
import type { Contents, ReadOptions } from './contents';
import { CPLEX_LP, isCplexLp } from './mps/cplex';
import type { SurveyOptions } from './table/survey';
import type { OpenTable } from './table/table';
import { openText } from './text/encoding';

/** A file needs only one of these, so each is loaded on first use. */
const load = {
  harwellBoeing: () => require('./harwell-boeing') as typeof import('./harwell-boeing'),
  matrixMarket: () => require('./matrix-market') as typeof import('./matrix-market'),
  table: () => require('./table/table') as typeof import('./table/table'),
  workbook: () => require('./workbook/read') as typeof import('./workbook/read'),
};

/** Formats are known by this much of their start, one character for each byte. */
const headOf = (input: Input): string => input.peek(4096).toString('latin1');

/* eslint-disable no-control-regex -- these match binary headers */
const MATRIX_MARKET = /^[ \t]*%+ ?MatrixMarket|^[ \t]*%%\S* +matrix +(coordinate|array)/im;
const HARWELL_BOEING = /^.*\n(.*\n *[a-z]{3} +\d.*\n *\(|(rhs|sln|est).*\n *\()/i;
const ZIP = /^PK\x03\x04/;
const MPS = /^ROWS *\n +[NLGE] +\S/m;

/** Formats that people have and ginv does not read, with the way out. */
const FOREIGN: readonly [RegExp, string][] = [
  [/^Octave-1-/, "Octave's binary format; save it with '-v7' or '-text'"],
  [/^\xd0\xcf\x11\xe0/, 'an .xls workbook, or one with a password; save it as plain .xlsx or CSV'],
  [/^BZh\d1AY|^\xfd7zXZ|^\x28\xb5\x2f\xfd|^\x1f\x8b|^[^]{257}ustar/, 'an archive; unpack it first'],
];
/* eslint-enable no-control-regex */

/** Reads a file of any format, but for a table, which is only opened. The content decides. */
export function openFormat(name: string, input: Input, options: ReadOptions): Contents | OpenTable {
  const openTable: TableOpener<OpenTable> = (text, implied) =>
    new (load.table().OpenTable)(text, { ...options, ...implied });
  return openFormatWith(name, input, options, openTable);
}

/** `implied` holds the options that the format settles. */
type TableOpener<Table> = (
  text: Input,
  implied: Pick<SurveyOptions, 'delimiter' | 'decimal' | 'format'>,
) => Table;

/** The same, with the caller's way to open a table. */
export function openFormatWith<Table>(
  name: string,
  input: Input,
  options: ReadOptions,
  openTable: TableOpener<Table>,
): Contents | Table {
  const head = headOf(input);
  if (head === '') throw new GinvError('ERR_PARSE', 'the file is empty');
  const container = binaryContainer(head);
  if (container)
    return readContainer(container, input.readAll(), notForTables(options), input.storedBytes);
  if (ZIP.test(head)) {
    refuseVariable(options);
    const { sheet, onNote } = options;
    const text = load.workbook().sheetAsText(input.readAll(), input.storedBytes, sheet, onNote);
    return openTable(text, { delimiter: ',', decimal: '.', format: 'Excel workbook' });
  }
  const foreign = FOREIGN.find(([signature]) => signature.test(head));
  if (foreign) throw new GinvError('ERR_UNSUPPORTED', `cannot read ${foreign[1]}`);
  return openTextFormat(name, input, options, openTable);
}

function openTextFormat<Table>(
  name: string,
  input: Input,
  options: ReadOptions,
  openTable: TableOpener<Table>,
): Contents | Table {
  const text = openText(input, options.encoding);
  const head = headOf(text).replace(/\r{0,2}\n|\r/g, '\n');
  if (head.includes('\0')) {
    const cause = `line ${head.split('\0')[0].split('\n').length} holds a NUL byte`;
    throw new GinvError('ERR_PARSE', `it is neither text nor a known binary format: ${cause}`);
  }
  const container = textContainer(name, head);
  if (container)
    return readContainer(container, text.readAll(), notForTables(options), input.storedBytes);
  refuseVariable(options);
  // With its header damaged, a sparse file must not pass for a table of three columns.
  const isBoeing = HARWELL_BOEING.test(head);
  if (MATRIX_MARKET.test(head) || (!isBoeing && /\.(mtx|mm)(\.gz)?$/i.test(name))) {
    return load.matrixMarket().readMatrixMarket(text, notForTables(options));
  }
  if (isBoeing || /\.([rh]b|[rcip][surhz][ae])(\.gz)?$/i.test(name)) {
    notForTables(options);
    return load.harwellBoeing().readHarwellBoeing(text);
  }
  if (isCplexLp(head)) throw new GinvError('ERR_UNSUPPORTED', CPLEX_LP);
  if (MPS.test(head)) {
    throw new GinvError('ERR_UNSUPPORTED', 'it is a linear program; use `ginv lp` or readMps');
  }
  return openTable(text, {});
}

function refuseVariable({ variable }: ReadOptions): void {
  if (variable === undefined) return;
  throw new GinvError(
    'ERR_OPTION',
    'a variable was named, but this is not a MAT-file, .npz or JSON',
  );
}

/** One set of options may serve several files, but a part of a file must not pass for the whole. */
function notForTables(options: ReadOptions): ReadOptions {
  if (options.columns)
    throw new GinvError('ERR_OPTION', 'columns were chosen, but this is not a table');
  const unused = (['skip', 'footer', 'header', 'rowLabels'] as const).filter(
    (name) => options[name],
  );
  if (unused.length > 0) options.onNote?.(`it is not a table; ignored ${unused.join(', ')}`);
  return options;
}
