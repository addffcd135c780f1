// One way to read and to build a matrix entry by entry, be it full or sparse.
import { type DenseMatrix, matrixOf } from '../../core/block';
import { checkDimension } from '../../core/checks';
import { complexAt } from '../../core/complex/arithmetic';
import { ComplexMatrix } from '../../core/complex/matrix';
import {
  COMPLEX,
  type Complex,
  holdsComplex,
  REAL,
  type Scalar,
  widthOf,
  withScalarOf,
} from '../../core/complex/scalar';
import { toAnySparseMatrix } from '../../core/complex/sparse-matrix';
import { GinvError } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { MAX_INDEX, requireMemory } from '../../core/memory';
import { entriesOf, isSparse, type Operand } from '../../core/operand';
import {
  compress,
  type CompressedColumns,
  fromTriplets,
  type SparseMatrix,
  toSparseMatrix,
} from '../../core/sparse-matrix';
import { type AnyMatrix, isComplexNumber, type NumericMatrix, toResult } from '../values';
import { asMask, isMask, maskedLike } from './masks';

/** What an operator gives: a matrix, or a plain number in the place of a 1×1 one. */
export type Result = AnyMatrix | number;

/** Is given an entry, with 0-based indices. */
export type Visitor = (i: number, j: number, re: number, im: number) => void;

/** Takes an entry of a matrix that is being built. */
export type Put = (i: number, j: number, re: number, im?: number) => void;

/** How a matrix is held. */
export interface Kind {
  readonly isSparse: boolean;
  readonly scalar: Scalar;
  readonly isMask?: boolean;
}

/** The kind that can hold the entries of all the parts. */
export function kindOf(...parts: readonly Operand[]): Kind {
  return {
    isSparse: parts.some(isSparse),
    scalar: parts.some(holdsComplex) ? COMPLEX : REAL,
    isMask: parts.length > 0 && parts.every(isMask),
  };
}

/** As `toResult`, but a number in the place of a 1×1 matrix. */
export function unwrapped<Declared = NumericMatrix | number | Complex>(A: Operand): Declared {
  return isScalar(A) ? toNumber(entryAt(A, 0, 0)) : toResult(A);
}

/** As `toResult`, but a number where all the arguments were numbers. */
export function shapedLike(
  given: readonly unknown[],
  A: Operand,
): NumericMatrix | number | Complex {
  const isNumber = (value: unknown): boolean => typeof value === 'number' || isComplexNumber(value);
  return given.every(isNumber) ? unwrapped(A) : toResult(A);
}

/** A plain number, unless z has an imaginary part. */
export function toNumber<Declared = number | Complex>(z: Complex): Declared {
  return (z.im === 0 ? z.re : z) as Declared;
}

export const isScalar = (A: Operand): boolean => A.rows === 1 && A.cols === 1;
export const storedCount = (A: Operand): number => entriesOf(A).length / widthOf(A);

export function asSparse(A: AnyMatrix): SparseMatrix;
export function asSparse(A: Operand): CompressedColumns;
export function asSparse(A: Operand): CompressedColumns {
  return isSparse(A) ? A : toAnySparseMatrix(compress(A));
}

/** A copy of the same kind, which shares nothing. */
export function copyOf(A: CompressedColumns): CompressedColumns;
export function copyOf(A: Operand): Operand;
export function copyOf(A: Operand): Operand {
  if (!isSparse(A)) return maskedLike(kindOf(A), A.clone());
  const [colPtr, rowIndex, values] = [A.colPtr.slice(), A.rowIndex.slice(), A.values.slice()];
  return maskedLike(kindOf(A), toAnySparseMatrix({ ...A, colPtr, rowIndex, values }));
}

/** New entries that were taken from A's: sparse if A is, and a mask if A is. */
export function storedLike(A: Operand, taken: DenseMatrix): Operand {
  const made = isSparse(A) ? asSparse(taken) : taken;
  return isMask(A) ? asMask(made) : made;
}

export function forEachInColumn(A: Operand, j: number, visit: Visitor): void {
  const entries = entriesOf(A);
  const rowIndex = isSparse(A) ? A.rowIndex : undefined;
  const first = isSparse(A) ? A.colPtr[j] : j * A.rows;
  const end = isSparse(A) ? A.colPtr[j + 1] : first + A.rows;
  const isComplex = holdsComplex(A);
  for (let p = first; p < end; p++) {
    const i = rowIndex ? rowIndex[p] : p - first;
    if (isComplex) visit(i, j, entries[2 * p], entries[2 * p + 1]);
    else visit(i, j, entries[p], 0);
  }
}

/** Visits the stored entries by columns: all of a full matrix's, zeros too. */
export function forEachEntry(A: Operand, visit: Visitor): void {
  for (let j = 0; j < A.cols; j++) forEachInColumn(A, j, visit);
}

export function entryAt(A: Operand, i: number, j: number): Complex {
  if (!isSparse(A)) return complexAt(widthOf(A), A.data, i + j * A.rows);
  for (let low = A.colPtr[j], high = A.colPtr[j + 1]; low < high;) {
    const middle = (low + high) >>> 1;
    if (A.rowIndex[middle] === i) return complexAt(widthOf(A), A.values, middle);
    if (A.rowIndex[middle] < i) low = middle + 1;
    else high = middle;
  }
  return { re: 0, im: 0 };
}

export function putEntry(put: Put, i: number, j: number, { re, im }: Complex): void {
  put(i, j, re, im);
}

/** Writes into A. */
export function putInto({ rows, data, scalar }: DenseMatrix): Put {
  if (scalar?.width !== 2) return (i, j, re) => void (data[i + j * rows] = re);
  return (i, j, re, im = 0) => {
    data[2 * (i + j * rows)] = re;
    data[2 * (i + j * rows) + 1] = im;
  };
}

/** The matrix of the entries that `fill` puts, each place once and at most `most` in all. */
export function build(
  kind: Kind,
  rows: number,
  cols: number,
  most: number,
  fill: (put: Put) => void,
): Operand {
  if (kind.isSparse) return maskedLike(kind, assemble(kind.scalar, rows, cols, most, fill));
  const A = matrixOf(kind.scalar, rows, cols);
  fill(putInto(A));
  return maskedLike(kind, A);
}

/** The same for a real sparse matrix. */
export function buildSparse(
  rows: number,
  cols: number,
  most: number,
  fill: (put: Put) => void,
): SparseMatrix {
  return toSparseMatrix(assemble(REAL, rows, cols, most, fill));
}

/** Zeros are dropped and duplicates add. Entries that come in order cost nothing per row. */
function assemble(
  scalar: Scalar,
  rows: number,
  cols: number,
  most: number,
  fill: (put: Put) => void,
): CompressedColumns {
  checkDimension('rows', rows);
  checkDimension('cols', cols);
  const { width } = scalar;
  const what = `a sparse ${rows}×${cols} matrix of ${most} entries`;
  if (most > MAX_INDEX) throw new GinvError('ERR_TOO_LARGE', `${what} is more than can be indexed`);
  requireMemory(what, 4 * cols + (12 + 16 * width) * most);
  const [is, js] = [new Int32Array(most), new Int32Array(most)];
  const entries = new Float64Array(width * most);
  let count = 0;
  let isInOrder = true;
  fill((i, j, re, im = 0) => {
    if (re === 0 && im === 0) return;
    if (count > 0 && (j - js[count - 1] || i - is[count - 1]) <= 0) isInOrder = false;
    is[count] = i;
    js[count] = j;
    if (width === 2) entries[2 * count + 1] = im;
    entries[width * count++] = re;
  });
  const values = count === most ? entries : entries.slice(0, width * count);
  const rowIndex = count === most ? is : is.slice(0, count);
  if (!isInOrder) return fromTriplets(rows, cols, rowIndex, js.subarray(0, count), values, scalar);
  const colPtr = new Int32Array(cols + 1);
  for (let p = 0; p < count; p++) colPtr[js[p] + 1]++;
  for (let j = 0; j < cols; j++) colPtr[j + 1] += colPtr[j];
  return withScalarOf({ rows, scalar }, { rows, cols, colPtr, rowIndex, values });
}

/** re + i·im, from two real matrices of one shape. */
export function joined(re: AnyMatrix, im: AnyMatrix): Operand {
  if (!isSparse(re) && !isSparse(im)) return ComplexMatrix.fromParts(re, im);
  return assemble(COMPLEX, re.rows, re.cols, storedCount(re) + storedCount(im), (put) => {
    forEachEntry(re, put);
    forEachEntry(im, (i, j, value) => put(i, j, 0, value));
  });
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
