// R. Boisvert, R. Pozo and K. Remington, The Matrix Market Exchange Formats, NISTIR 5935 (1996).

import { asColumn, view } from '../core/block';
import { describe, misuse } from '../core/errors';
import { Matrix } from '../core/matrix';
import type { SparseMatrix } from '../core/sparse-matrix';
import type { RowSyntax } from '../kernels/text';
import { zeros } from '../kernels/zeros';
import { type Contents, type ReadOptions, within } from './contents';
import { formatDecimal } from './text/decimal';
import type { Input } from './bytes/input';
import { LineReader } from './text/line-reader';
import { Scanner } from './text/scanner';
import { checkShape, type Mirror, Triplets } from './triplets';

const MIRRORS: Record<string, Mirror> = {
  general: 0,
  symmetric: 1,
  hermitian: 1,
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
  readonly mirror: Mirror;
  readonly rows: number;
  readonly cols: number;
  /** The number of data lines. */
  readonly entries: number;
}

export function readMatrixMarket(text: Input, { onNote }: ReadOptions): Contents {
  const scanner = new Scanner(new LineReader(text, { allowsBlankReturns: true }));
  const header = readHeader(scanner);
  const A = header.isSparse ? readCoordinates(scanner, header, onNote) : readArray(scanner, header);
  if (scanner.findData()) {
    const isPacked = !header.isSparse && header.mirror !== 0;
    const part =
      header.mirror < 0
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
  if (banner.includes('complex')) {
    throw misuse('ERR_UNSUPPORTED', scanner.place, 'a real matrix', 'a complex one');
  }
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
  const mirror = MIRRORS[symmetry];

  scanner.findData();
  const rows = scanner.whole('the number of rows');
  const cols = isVector ? 1 : scanner.whole('the number of columns');
  const arrayEntries = mirror === 0 ? rows * cols : (rows * (rows + mirror)) / 2;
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
  return { variety, isVector, isSparse, isPattern, mirror, rows, cols, entries };
}

function readCoordinates(
  scanner: Scanner,
  header: Header,
  onNote: ReadOptions['onNote'],
): SparseMatrix {
  const { rows, cols, entries, mirror, isVector, isPattern } = header;
  const { lines } = scanner;
  // The columns of a batch are i, j and the value. Those that the file leaves out stay 1.
  const height = Math.min(entries, BATCH);
  const batch = new Matrix(height, 3, new Float64Array(3 * height).fill(1));
  const slots = Int32Array.from([0, ...(isVector ? [] : [1]), ...(isPattern ? [] : [2])]);
  const syntax = { ...PLAIN, slots };
  const [i, j, values] = [0, 1, 2].map((column) => batch.column(column));

  const triplets = new Triplets(rows, cols, entries, mirror, lines);
  let oddDiagonal: string | undefined;
  for (let k = 0; k < entries;) {
    let count = lines.scan(syntax, view(batch, 0, 0, Math.min(height, entries - k)));
    if (count === 0) {
      if (!scanner.findData()) throw scanner.unexpected(`entry ${k + 1} of ${entries}`);
      i[0] = scanner.whole('a row');
      if (!isVector) j[0] = scanner.whole('a column');
      if (!isPattern) values[0] = scanner.finite();
      scanner.endLine(`the end of the line${isPattern ? ', as the banner says "pattern"' : ''}`);
      count = 1;
    }
    const firstLine = lines.line - count + 1;
    const placeOf = (p: number): string => `line ${firstLine + p}`;
    triplets.addFromOne(count, i, j, values, placeOf);
    for (let p = 0; mirror < 0 && p < count; p++) {
      if (i[p] === j[p] && values[p] !== 0) oddDiagonal ??= placeOf(p);
    }
    k += count;
  }
  if (oddDiagonal) onNote?.(`${oddDiagonal}: kept a diagonal entry of a skew-symmetric matrix`);
  return triplets.toMatrix();
}

function readArray(scanner: Scanner, { rows, cols, entries, mirror }: Header): Matrix {
  const A = zeros(rows, cols);
  let k = 0;
  const readRun = (start: number, end: number): void => {
    for (let p = start; p < end; p++, k++) {
      const count = scanner.lines.scan(PLAIN, asColumn(A.data.subarray(p, end)));
      [p, k] = [p + count, k + count];
      if (p === end) return;
      if (!scanner.findData()) throw scanner.unexpected(`entry ${k + 1} of ${entries}`);
      A.data[p] = scanner.finite();
      // Several values on a line may well be a row, and would be read as a column.
      scanner.endLine();
    }
  };
  if (mirror === 0) {
    readRun(0, entries);
    return A;
  }
  for (let j = 0; j < cols; j++) readRun(j * rows + (mirror > 0 ? j : j + 1), (j + 1) * rows);
  for (let j = 0; j < cols; j++) {
    for (let i = j + 1; i < rows; i++) A.data[j + i * rows] = mirror * A.data[i + j * rows];
  }
  return A;
}

export function* matrixMarketLines(A: Matrix | SparseMatrix): Iterable<string> {
  if (A instanceof Matrix) {
    yield '%%MatrixMarket matrix array real general';
    yield `${A.rows} ${A.cols}`;
    for (const value of A.data) yield formatDecimal(value);
    return;
  }
  yield '%%MatrixMarket matrix coordinate real general';
  yield `${A.rows} ${A.cols} ${A.nnz}`;
  for (let j = 0; j < A.cols; j++) {
    for (let p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) {
      yield `${A.rowIndex[p] + 1} ${j + 1} ${formatDecimal(A.values[p])}`;
    }
  }
}
