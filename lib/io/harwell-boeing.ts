// I. Duff, R. Grimes and J. Lewis, Users' Guide for the Harwell-Boeing Sparse Matrix Collection
// (1992), and The Rutherford-Boeing Sparse Matrix Collection (1997).
//
//     line 1   title
//     line 2   lines in all; of pointers; of indices; of values; of right-hand sides
//     line 3   type, such as RUA; rows; columns; entries
//     line 4   formats of pointers, indices, values and right-hand sides
//     line 5   if there are right-hand sides: F(ull) or M (sparse); how many; their entries

import { type DenseMatrix, matrixOf } from '../core/block';
import { COMPLEX, REAL, type Scalar } from '../core/complex/scalar';
import { describe, GinvError, misuse } from '../core/errors';
import type { Operand } from '../core/operand';
import type { CompressedColumns } from '../core/sparse-matrix';
import type { Input } from './bytes/input';
import { type Contents, within } from './contents';
import { CardReader, type Format } from './text/fortran';
import { LineReader } from './text/line-reader';
import { checkShape, type Mirror, Triplets } from './triplets';

const LINE_COUNTS = /^(?: *\d+)(?: +\d+){3}(?: +(\d+))?$/;
const MATRIX_TYPE = /^ *([RCIPQ][SUHZR][AE]) +(\d+) +(\d+) +(\d+)(?: +\d+)?$/i;
const RHS_TYPE = /^ *([FM])[A-Z ]{0,2} +(\d+)(?: +(\d+))?$/i;
/** Line 2 of a Rutherford-Boeing file that holds only right-hand sides, solutions or estimates. */
const VECTORS = /^(?:rhs|sln|est).([dse ]).{9} ([rci]) +(\d+) +(\d+) +(\d+)$/i;

const MIRRORS: Record<string, Mirror> = { U: 0, R: 0, S: 1, H: 'conjugate', Z: -1 };

interface Shape {
  readonly rows: number;
  readonly cols: number;
  readonly entries: number;
  readonly mirror: Mirror;
  readonly scalar: Scalar;
}

export function readHarwellBoeing(text: Input): Contents {
  const lines = new LineReader(text);
  const contents = readCards(new CardReader(lines));
  // The checksum of a gzipped file comes at its very end.
  while (lines.next() !== undefined);
  return contents;
}

function readCards(cards: CardReader): Contents {
  cards.card('a title');
  const second = cards.card('counts of lines');
  const vectors = VECTORS.exec(second);
  if (vectors) return { format: 'Rutherford-Boeing (vectors)', A: readVectors(cards, vectors) };

  const [, rhsLines] = match(cards, second, LINE_COUNTS, 'four or five counts of lines');
  const third = cards.card('a matrix type');
  const [, letters, ...sizes] = match(cards, third, MATRIX_TYPE, 'a type such as RUA, and sizes');
  const type = letters.toUpperCase();
  checkSupported(cards, type[0], type[2]);
  const shape = toShape(cards, sizes, MIRRORS[type[1]], scalarIn(type[0]));

  const isPattern = type[0] === 'P';
  const hasRhs = Number(rhsLines) > 0;
  const formats = cards.formats((isPattern ? 2 : 3) + Number(hasRhs));
  const [pointers, indices, values] = formats;
  const rhs = hasRhs ? readRhsHeader(cards, shape) : undefined;

  const format = `${rhsLines === undefined ? 'Rutherford' : 'Harwell'}-Boeing (${type})`;
  const A = readColumns(cards, shape, pointers, indices, isPattern ? undefined : values);
  if (!rhs) return { format, A };
  const rhsValues = formats[formats.length - 1];
  try {
    const b = rhs.isFull
      ? readFull(cards, rhs.shape, rhsValues)
      : readColumns(cards, rhs.shape, pointers, indices, rhsValues);
    return { format, A, readB: () => b };
  } catch (error) {
    if (!(error instanceof GinvError)) throw error;
    const readB = (): never => {
      throw error;
    };
    return { format, A, readB };
  }
}

function match(cards: CardReader, card: string, pattern: RegExp, expected: string): string[] {
  const parts = pattern.exec(card);
  if (parts) return parts;
  throw misuse('ERR_PARSE', cards.place, expected, describe(card.trim().replace(/ +/g, ' ')));
}

function checkSupported(cards: CardReader, field: string, storage: string): void {
  const refuse = (expected: string, got: string): Error =>
    misuse('ERR_UNSUPPORTED', cards.place, expected, got);
  if (field === 'Q') throw refuse('a matrix with values', 'one whose values are in another file');
  if (storage === 'E') throw refuse('an assembled matrix', 'an elemental one');
}

const scalarIn = (field: string): Scalar => (field === 'C' ? COMPLEX : REAL);

function toShape(
  cards: CardReader,
  sizes: readonly (string | number)[],
  mirror: Mirror,
  scalar: Scalar,
): Shape {
  const [rows, cols, entries] = sizes.map(Number);
  within(cards.place, () => checkShape(rows, cols, entries, mirror));
  return { rows, cols, entries, mirror, scalar };
}

function readRhsHeader(
  cards: CardReader,
  { rows, scalar }: Shape,
): { isFull: boolean; shape: Shape } {
  const expected = 'F or M and the number of right-hand sides';
  const [, storage, cols, entries = 0] = match(cards, cards.card(expected), RHS_TYPE, expected);
  return {
    isFull: storage.toUpperCase() === 'F',
    shape: toShape(cards, [rows, cols, entries], 0, scalar),
  };
}

function readVectors(cards: CardReader, header: string[]): Operand {
  const [, storage, field, ...sizes] = header.map((part) => part.toUpperCase());
  checkSupported(cards, field, storage);
  const shape = toShape(cards, sizes, 0, scalarIn(field));
  if (storage !== 'S') return readFull(cards, shape, cards.formats(1)[0]);
  const [pointers, indices, values] = cards.formats(3);
  return readColumns(cards, shape, pointers, indices, values);
}

function readFull(cards: CardReader, { rows, cols, scalar }: Shape, format: Format): DenseMatrix {
  return matrixOf(scalar, rows, cols, cards.numbers('values', scalar.width * rows * cols, format));
}

/** Compressed columns, counted from 1. Without a format for values, every entry is 1. */
function readColumns(
  cards: CardReader,
  { rows, cols, entries, mirror, scalar }: Shape,
  pointerFormat: Format,
  indexFormat: Format,
  valueFormat?: Format,
): CompressedColumns {
  const checkRange = (what: string, value: number, min: number, max: number): void => {
    if (Number.isInteger(value) && value >= min && value <= max) return;
    const range = min === max ? `of ${min}` : `from ${min} to ${max}`;
    throw misuse('ERR_PARSE', cards.place, `${what} ${range}`, `${value}`);
  };
  let previous = 1;
  const colPtr = cards.numbers('column pointers', cols + 1, pointerFormat, (pointer, j) => {
    const end = entries + 1;
    checkRange('a column pointer', pointer, j === cols ? end : previous, j === 0 ? 1 : end);
    previous = pointer;
  });
  const rowIndex = cards.numbers('row indices', entries, indexFormat, (row) =>
    checkRange('a row', row, 1, rows),
  );
  const values = valueFormat
    ? cards.numbers('values', scalar.width * entries, valueFormat)
    : new Float64Array(entries).fill(1);

  const triplets = new Triplets(rows, cols, entries, mirror, scalar);
  const columns = new Float64Array(entries);
  for (let j = 0; j < cols; j++) columns.fill(j + 1, colPtr[j] - 1, colPtr[j + 1] - 1);
  triplets.addFromOne(entries, rowIndex, columns, values, () => 'row indices');
  return triplets.toMatrix();
}
