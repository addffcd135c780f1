// One way to read and to build a matrix entry by entry, be it full or sparse.
import { checkDimension } from '../../core/checks';
import { GinvError } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { MAX_INDEX, requireMemory } from '../../core/memory';
import { entriesOf, isSparse, type RealOperand } from '../../core/operand';
import { SparseMatrix } from '../../core/sparse-matrix';
import type { AnyMatrix } from '../values';

/** What an operator gives: a matrix, or a plain number in the place of a 1×1 one. */
export type Result = AnyMatrix | number;

/** Takes an entry, with 0-based indices. */
export type Visitor = (i: number, j: number, value: number) => void;

export function unwrapped(A: AnyMatrix): Result {
  return isScalar(A) ? A.get(0, 0) : A;
}

export const isScalar = (A: RealOperand): boolean => A.rows === 1 && A.cols === 1;
export const storedCount = (A: AnyMatrix): number => entriesOf(A).length;
export const asFull = (A: AnyMatrix): Matrix => (isSparse(A) ? A.toDense() : A);
export const asSparse = (A: AnyMatrix): SparseMatrix => (isSparse(A) ? A : SparseMatrix.from(A));

export function forEachInColumn(A: AnyMatrix, j: number, visit: Visitor): void {
  if (isSparse(A)) {
    const { colPtr, rowIndex, values } = A;
    for (let p = colPtr[j]; p < colPtr[j + 1]; p++) visit(rowIndex[p], j, values[p]);
  } else {
    const { rows, data } = A;
    for (let i = 0; i < rows; i++) visit(i, j, data[i + j * rows]);
  }
}

/** Visits the stored entries by columns: all of a full matrix's, zeros too. */
export function forEachEntry(A: AnyMatrix, visit: Visitor): void {
  for (let j = 0; j < A.cols; j++) forEachInColumn(A, j, visit);
}

export function entryAt(A: AnyMatrix, i: number, j: number): number {
  if (!isSparse(A)) return A.data[i + j * A.rows];
  for (let low = A.colPtr[j], high = A.colPtr[j + 1]; low < high;) {
    const middle = (low + high) >>> 1;
    if (A.rowIndex[middle] === i) return A.values[middle];
    if (A.rowIndex[middle] < i) low = middle + 1;
    else high = middle;
  }
  return 0;
}

/** The matrix of the entries that `fill` puts, each place once and at most `most` in all. */
export function build(
  asSparse: boolean,
  rows: number,
  cols: number,
  most: number,
  fill: (put: Visitor) => void,
): AnyMatrix {
  if (asSparse) return buildSparse(rows, cols, most, fill);
  const A = new Matrix(rows, cols);
  const { data } = A;
  fill((i, j, value) => void (data[i + j * rows] = value));
  return A;
}

/** Zeros are dropped and duplicates add. Entries that come in order cost nothing per row. */
export function buildSparse(
  rows: number,
  cols: number,
  most: number,
  fill: (put: Visitor) => void,
): SparseMatrix {
  checkDimension('rows', rows);
  checkDimension('cols', cols);
  const what = `a sparse ${rows}×${cols} matrix of ${most} entries`;
  if (most > MAX_INDEX) throw new GinvError('ERR_TOO_LARGE', `${what} is more than can be indexed`);
  requireMemory(what, 4 * cols + 28 * most);
  const [is, js, values] = [new Int32Array(most), new Int32Array(most), new Float64Array(most)];
  let count = 0;
  let isInOrder = true;
  fill((i, j, value) => {
    if (value === 0) return;
    if (count > 0 && (j - js[count - 1] || i - is[count - 1]) <= 0) isInOrder = false;
    is[count] = i;
    js[count] = j;
    values[count++] = value;
  });
  const kept = count === most ? values : values.slice(0, count);
  const rowIndex = count === most ? is : is.slice(0, count);
  if (!isInOrder)
    return SparseMatrix.fromTriplets(rows, cols, rowIndex, js.subarray(0, count), kept);
  const colPtr = new Int32Array(cols + 1);
  for (let p = 0; p < count; p++) colPtr[js[p] + 1]++;
  for (let j = 0; j < cols; j++) colPtr[j + 1] += colPtr[j];
  return new SparseMatrix(rows, cols, colPtr, rowIndex, kept);
}

/** A full matrix from its entries' formula, in 0-based indices. */
export function tabulate(
  rows: number,
  cols: number,
  entry: (i: number, j: number) => number,
): Matrix {
  const A = new Matrix(rows, cols);
  const { data } = A;
  for (let j = 0; j < cols && rows > 0; j++) {
    for (let i = 0; i < rows; i++) data[i + j * rows] = entry(i, j);
  }
  return A;
}
