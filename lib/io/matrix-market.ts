// R. Boisvert, R. Pozo and K. Remington, The Matrix Market Exchange Formats, NISTIR 5935 (1996).

import { asColumn, type DenseMatrix, view } from '../core/block';
import { interleave } from '../core/complex/matrix';
import { COMPLEX, holdsComplex, isZeroEntry, REAL, type Scalar } from '../core/complex/scalar';
import { describe, misuse } from '../core/errors';
import { Matrix } from '../core/matrix';
import { entriesOf, isSparse, type Operand } from '../core/operand';
import type { CompressedColumns } from '../core/sparse-matrix';
import type { RowSyntax } from '../kernels/text';
import { zeros } from '../kernels/zeros';
import type { OnNote } from './bytes/binary';
import type { Input } from './bytes/input';
import { type Contents, type ReadOptions, within } from './contents';
import { formatDecimal } from './text/decimal';
import { LineReader } from './text/line-reader';
import { Scanner } from './text/scanner';
import { checkShape, type Mirror, reflect, Triplets } from './triplets';

const MIRRORS: Record<string, Mirror> = {
  general: 0,
  symmetric: 1,
  hermitian: 'conjugate',
  'skew-symmetric': -1,
};

/** What may stand in each position of the first line. */
const BANNER = [
  ['%%MatrixMarket', '%MatrixMarket'],
  ['matrix', 'vector'],
  ['coordinate', 'array'],
  ['real', 'double', 'integer', 'unsigned-integer', 'pattern', 'complex'],
  Object.keys(MIRRORS),
];

/** Entries that are scanned at a time. */
const BATCH = 4001;
const PLAIN: RowSyntax = { slots: Int32Array.of(0), delimiter: ' ', decimal: '.' };

interface Header {
  readonly variety: string;
  readonly isVector: boolean;
  readonly isSparse: boolean;
  readonly isPattern: boolean;
  readonly scalar: Scalar;
  readonly mirror: Mirror;
  readonly rows: number;
  readonly cols: number;
  /** The number of data lines. */
  readonly entries: number;
}

export function readMatrixMarket(text: Input, { onNote }: ReadOptions): Contents {
  const scanner = new Scanner(new LineReader(text, { allowsBlankReturns: true }));
  const header = readHeader(scanner);
  const A = (header.isSparse ? readCoordinates : readArray)(scanner, header, onNote);
  if (scanner.findData()) {
    const isPacked = !header.isSparse && header.mirror !== 0;
    const part =
      header.mirror === -1
        ? 'a skew-symmetric array lists only what is below the diagonal'
        : 'a symmetric array lists only its lower triangle';
    const cause = isPacked ? `, since ${part}` : '';
    throw scanner.unexpected(`the end of the file after ${header.entries} entries${cause}`);
  }
  return { format: `Matrix Market (${header.variety})`, A };
}

function readBanner(scanner: Scanner): string[] {
  const words = scanner.words();
  const banner = BANNER.map((choices, k) => {
    const word = words[k]?.toLowerCase();
    if (choices.some((choice) => choice.toLowerCase() === word)) return word;
    const expected = k === 0 ? 'a %%MatrixMarket banner' : `one of ${choices.join(', ')}`;
    throw misuse('ERR_PARSE', scanner.place, expected, word ? describe(words[k]) : 'nothing');
  });
  if (banner.includes('array') && banner.includes('pattern')) {
    throw misuse('ERR_PARSE', scanner.place, 'an array of real or integer values', 'a pattern');
  }
  return banner;
}

function readHeader(scanner: Scanner): Header {
  const [, object, layout, field, symmetry] = readBanner(scanner);
  const isVector = object === 'vector';
  const isSparse = layout === 'coordinate';
  const isPattern = field === 'pattern';
  const scalar = field === 'complex' ? COMPLEX : REAL;
  const mirror = MIRRORS[symmetry];

  scanner.findData();
  const rows = scanner.whole('the number of rows');
  const cols = isVector ? 1 : scanner.whole('the number of columns');
  const arrayEntries = mirror === 0 ? rows * cols : (rows * (rows + (mirror === -1 ? -1 : 1))) / 2;
  const entries = isSparse ? scanner.whole('the number of entries') : arrayEntries;
  scanner.endLine();

  within(scanner.place, () => checkShape(rows, cols, entries, mirror));
  // An entry takes two bytes at the least.
  const { size = Infinity } = scanner.lines.text;
  if (2 * entries > size) {
    const got = `a file of ${size} bytes`;
    throw misuse('ERR_PARSE', scanner.place, `${entries} entries to follow`, got);
  }
  const variety = `${layout} ${field} ${symmetry}`;
  return { variety, isVector, isSparse, isPattern, scalar, mirror, rows, cols, entries };
}

/** Why entry p does not belong on the diagonal, if it does not. */
function oddityOf({ mirror, scalar }: Header, values: Float64Array, p: number): string | undefined {
  if (mirror === -1 && !isZeroEntry(scalar.width, values, p)) {
    return 'kept a diagonal entry of a skew-symmetric matrix';
  }
  const isComplex = mirror === 'conjugate' && scalar === COMPLEX && values[2 * p + 1] !== 0;
  return isComplex ? 'kept an imaginary part on the diagonal of a Hermitian matrix' : undefined;
}

function readCoordinates(scanner: Scanner, header: Header, onNote: OnNote): CompressedColumns {
  const { rows, cols, entries, mirror, scalar, isVector, isPattern } = header;
  const { lines } = scanner;
  // The columns of a batch are i, j and the value's parts. Those that the file leaves out stay 1.
  const height = Math.min(entries, BATCH);
  const batch = new Matrix(height, 4, new Float64Array(4 * height).fill(1));
  const parts = isPattern ? [] : [2, 3].slice(0, scalar.width);
  const syntax = { ...PLAIN, slots: Int32Array.from([0, ...(isVector ? [] : [1]), ...parts]) };
  const [i, j, re, im] = [0, 1, 2, 3].map((column) => batch.column(column));
  const values = scalar === REAL ? re : new Float64Array(2 * height);
  const mayBeOdd = mirror === -1 || mirror === 'conjugate';

  const triplets = new Triplets(rows, cols, entries, mirror, scalar);
  let oddDiagonal: string | undefined;
  for (let k = 0; k < entries;) {
    let count = lines.scan(syntax, view(batch, 0, 0, Math.min(height, entries - k)));
    if (count === 0) {
      if (!scanner.findData()) throw scanner.unexpected(`entry ${k + 1} of ${entries}`);
      i[0] = scanner.whole('a row');
      if (!isVector) j[0] = scanner.whole('a column');
      for (const part of parts) batch.data[part * height] = scanner.finite();
      scanner.endLine(`the end of the line${isPattern ? ', as the banner says "pattern"' : ''}`);
      count = 1;
    }
    if (scalar === COMPLEX) interleave(re.subarray(0, count), im.subarray(0, count), values);
    const firstLine = lines.line - count + 1;
    const placeOf = (p: number): string => `line ${firstLine + p}`;
    triplets.addFromOne(count, i, j, values, placeOf);
    for (let p = 0; mayBeOdd && p < count; p++) {
      const oddity = i[p] === j[p] && oddityOf(header, values, p);
      if (oddity) oddDiagonal ??= `${placeOf(p)}: ${oddity}`;
    }
    k += count;
  }
  if (oddDiagonal) onNote?.(oddDiagonal);
  return triplets.toMatrix();
}

function readArray(scanner: Scanner, header: Header, onNote: OnNote): DenseMatrix {
  const { rows, cols, entries, mirror, scalar } = header;
  const { width } = scalar;
  const A = zeros(rows, cols, scalar);
  const scan = plainEntries(scanner.lines, scalar);
  let k = 0;
  const readRun = (start: number, end: number): void => {
    for (let p = start; p < end;) {
      let count = scan(A.data.subarray(width * p, width * end));
      if (count === 0) {
        if (!scanner.findData()) throw scanner.unexpected(`entry ${k + 1} of ${entries}`);
        for (let part = 0; part < width; part++) A.data[width * p + part] = scanner.finite();
        // Several values on a line may well be a row, and would be read as a column.
        scanner.endLine();
        count = 1;
      }
      [p, k] = [p + count, k + count];
    }
  };
  if (mirror === 0) {
    readRun(0, entries);
    return A;
  }
  for (let j = 0; j < cols; j++) readRun(j * rows + (mirror === -1 ? j + 1 : j), (j + 1) * rows);
  let oddDiagonal: string | undefined;
  for (let j = 0; j < cols; j++) {
    const oddity = oddityOf(header, A.data, j + j * rows);
    if (oddity) oddDiagonal ??= `row ${j + 1}: ${oddity}`;
    for (let i = j + 1; i < rows; i++) reflect(mirror, width, A.data, i + j * rows, j + i * rows);
  }
  if (oddDiagonal) onNote?.(oddDiagonal);
  return A;
}

/** The way to fill the start of `entries` from plain lines. It gives their number, perhaps 0. */
function plainEntries(lines: LineReader, scalar: Scalar): (entries: Float64Array) => number {
  if (scalar === REAL) return (entries) => lines.scan(PLAIN, asColumn(entries));
  const batch = new Matrix(BATCH, 2);
  const syntax = { ...PLAIN, slots: Int32Array.of(0, 1) };
  return (entries) => {
    const count = lines.scan(syntax, view(batch, 0, 0, Math.min(BATCH, entries.length / 2)));
    interleave(batch.column(0).subarray(0, count), batch.column(1).subarray(0, count), entries);
    return count;
  };
}

export function* matrixMarketLines(A: Operand): Iterable<string> {
  const entries = entriesOf(A);
  const field = holdsComplex(A) ? 'complex' : 'real';
  const value = holdsComplex(A)
    ? (p: number): string => `${formatDecimal(entries[2 * p])} ${formatDecimal(entries[2 * p + 1])}`
    : (p: number): string => formatDecimal(entries[p]);
  if (!isSparse(A)) {
    yield `%%MatrixMarket matrix array ${field} general`;
    yield `${A.rows} ${A.cols}`;
    for (let p = 0; p < A.rows * A.cols; p++) yield value(p);
    return;
  }
  yield `%%MatrixMarket matrix coordinate ${field} general`;
  yield `${A.rows} ${A.cols} ${A.rowIndex.length}`;
  for (let j = 0; j < A.cols; j++) {
    for (let p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) {
      yield `${A.rowIndex[p] + 1} ${j + 1} ${value(p)}`;
    }
  }
}
