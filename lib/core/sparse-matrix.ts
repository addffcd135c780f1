import { types } from 'node:util';
import { badIndex, checkAttached, checkDimension, checkList, isIndex, toDoubles } from './checks';
import {
  copyEntry,
  isZeroEntry,
  REAL,
  type Scalar,
  scalarOf,
  widthOf,
  withScalarOf,
} from './complex/scalar';
import { describe, misuse } from './errors';
import { notReal, requireReal } from './imaginary';
import { Matrix, type MatrixLike, toDenseMatrix, type VectorLike } from './matrix';
import { requireMemory } from './memory';

/**
 * Compressed columns. Column j holds `values[p]` in row `rowIndex[p]`, for p from `colPtr[j]` up to
 * `colPtr[j + 1]`.
 *
 *     ⎡1 . 4⎤    colPtr    0 2 3 4
 *     ⎢. 3 .⎥    rowIndex  0 2 1 0
 *     ⎣2 . .⎦    values    1 2 3 4
 */
export interface CompressedColumns {
  readonly rows: number;
  readonly cols: number;
  readonly colPtr: Int32Array;
  readonly rowIndex: Int32Array;
  readonly values: Float64Array;
  readonly scalar?: Scalar;
}

/** A whole dense matrix of either scalar. */
type Entries = Pick<Matrix, 'rows' | 'cols' | 'data'> & Pick<CompressedColumns, 'scalar'>;

/**
 * A sparse matrix in compressed columns. Column j holds `values[p]` in row `rowIndex[p]`, for p from
 * `colPtr[j]` up to `colPtr[j + 1]`, with its rows in rising order.
 */
export class SparseMatrix implements CompressedColumns {
  readonly rows: number;
  readonly cols: number;
  readonly colPtr: Int32Array;
  readonly rowIndex: Int32Array;
  readonly values: Float64Array;
  /** Only complex matrices have one. */
  declare readonly scalar?: never;

  /** The arrays are checked and used as they are, not copied. */
  constructor(
    rows: number,
    cols: number,
    colPtr: Int32Array,
    rowIndex: Int32Array,
    values: Float64Array,
  ) {
    this.rows = rows;
    this.cols = cols;
    this.colPtr = colPtr;
    this.rowIndex = rowIndex;
    this.values = values;
    checkColumns(this);
  }

  /** Entry (i[k], j[k]) is values[k]. Duplicates add, and zeros are not stored. */
  static fromTriplets(
    rows: number,
    cols: number,
    i: VectorLike,
    j: VectorLike,
    values: VectorLike,
  ): SparseMatrix {
    return toSparseMatrix(fromTriplets(rows, cols, i, j, toDoubles('values', values), REAL));
  }

  /** A sparse copy of any matrix. */
  static from(source: MatrixLike): SparseMatrix {
    requireReal('matrix', source);
    if (source instanceof SparseMatrix) {
      const { rows, cols, colPtr, rowIndex, values } = toSparseMatrix(source);
      return new SparseMatrix(rows, cols, colPtr.slice(), rowIndex.slice(), values.slice());
    }
    return toSparseMatrix(compress(toDenseMatrix('matrix', source)));
  }

  /** The number of stored entries. */
  get nnz(): number {
    return this.values.length;
  }

  /** Entry (i, j), counted from 0. */
  get(i: number, j: number): number {
    const p = placeOf(this, i, j);
    return p < 0 ? 0 : this.values[p];
  }

  /** A dense copy. */
  toDense(): Matrix {
    return expandInto(toSparseMatrix(this), new Matrix(this.rows, this.cols));
  }
}

export function fromTriplets(
  rows: number,
  cols: number,
  i: VectorLike,
  j: VectorLike,
  entries: Float64Array,
  scalar: Scalar,
): CompressedColumns {
  checkDimension('rows', rows);
  checkDimension('cols', cols);
  checkIndices('i', i, entries.length / scalar.width, rows);
  checkIndices('j', j, entries.length / scalar.width, cols);
  requireMemory(`a sparse ${rows}×${cols} matrix`, 8 * (rows + cols) + 24 * entries.length);
  // Grouping by row and then transposing leaves each column sorted, with duplicates side by side.
  const byRow = groupIntoColumns(cols, rows, j, i, entries, scalar);
  return mergeDuplicates(sparseTranspose(byRow));
}

/** The entries of A that are not zero. */
export function compress(A: Entries): CompressedColumns {
  const { rows, cols, data } = A;
  const width = widthOf(A);
  let nnz = 0;
  for (let k = 0; k < rows * cols; k++) if (!isZeroEntry(width, data, k)) nnz++;
  const colPtr = new Int32Array(cols + 1);
  const rowIndex = new Int32Array(nnz);
  const values = new Float64Array(width * nnz);
  for (let j = 0, p = 0; j < cols; j++) {
    for (let i = 0; i < rows; i++) {
      if (isZeroEntry(width, data, i + j * rows)) continue;
      rowIndex[p] = i;
      copyEntry(width, data, i + j * rows, values, p++);
    }
    colPtr[j + 1] = p;
  }
  return withScalarOf(A, { rows, cols, colPtr, rowIndex, values });
}

/** Writes A's entries into a zero matrix of its shape and scalar. */
export function expandInto<Dense extends Entries>(A: CompressedColumns, dense: Dense): Dense {
  const { rows, cols, colPtr, rowIndex, values } = A;
  const width = widthOf(A);
  for (let j = 0; j < cols; j++) {
    for (let p = colPtr[j]; p < colPtr[j + 1]; p++)
      copyEntry(width, values, p, dense.data, rowIndex[p] + j * rows);
  }
  return dense;
}

/** Where a caller's entry (i, j) is stored, or −1. */
export function placeOf(A: CompressedColumns, i: number, j: number): number {
  if (!isIndex(i, A.rows)) throw badIndex('i', i, A.rows);
  if (!isIndex(j, A.cols)) throw badIndex('j', j, A.cols);
  checkArrays(A);
  return A.rowIndex.subarray(0, A.colPtr[j + 1]).indexOf(i, A.colPtr[j]);
}

/** Checks any compressed columns and makes them a `SparseMatrix`, without copying. */
export function toSparseMatrix(A: CompressedColumns): SparseMatrix {
  if (widthOf(A) === 2) throw notReal('the matrix');
  return new SparseMatrix(A.rows, A.cols, A.colPtr, A.rowIndex, A.values);
}

/** Empty rows cost nothing to store, but a count for each of them does. */
export function requireRowRoom({ rows, cols }: CompressedColumns): void {
  if (rows > 1e6) requireMemory(`work on a sparse ${rows}×${cols} matrix`, 8 * rows);
}

/** Refuses work that takes so many bytes for each stored entry of A, and for each row and column. */
export function requireWorkRoom(A: CompressedColumns, perEntry: number, perLine: number): void {
  const bytes = perEntry * A.values.length + perLine * (A.rows + A.cols);
  if (bytes > 1e6) requireMemory(`work on a sparse ${A.rows}×${A.cols} matrix`, bytes);
}

/** Aᵀ, not conjugated. Its columns are sorted whether or not A's are. */
export function sparseTranspose(A: CompressedColumns): CompressedColumns {
  requireRowRoom(A);
  const colIndex = new Int32Array(A.rowIndex.length);
  for (let j = 0; j < A.cols; j++) {
    for (let p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) colIndex[p] = j;
  }
  return groupIntoColumns(A.cols, A.rows, colIndex, A.rowIndex, A.values, scalarOf(A));
}

/** A stable counting sort of triplets by column. */
function groupIntoColumns(
  rows: number,
  cols: number,
  i: VectorLike,
  j: VectorLike,
  entries: Float64Array,
  scalar: Scalar,
): CompressedColumns {
  const colPtr = new Int32Array(cols + 1);
  for (let k = 0; k < i.length; k++) colPtr[j[k] + 1]++;
  for (let c = 0; c < cols; c++) colPtr[c + 1] += colPtr[c];
  const next = colPtr.slice(0, cols);
  const rowIndex = new Int32Array(i.length);
  const values = new Float64Array(entries.length);
  for (let k = 0; k < i.length; k++) {
    const p = next[j[k]]++;
    rowIndex[p] = i[k];
    copyEntry(scalar.width, entries, k, values, p);
  }
  return withScalarOf({ rows, scalar }, { rows, cols, colPtr, rowIndex, values });
}

function mergeDuplicates(sorted: CompressedColumns): CompressedColumns {
  const { cols, colPtr, rowIndex, values } = sorted;
  const width = widthOf(sorted);
  let kept = 0;
  for (let j = 0, p = 0; j < cols; j++) {
    const end = colPtr[j + 1];
    while (p < end) {
      rowIndex[kept] = rowIndex[p];
      copyEntry(width, values, p++, values, kept);
      for (; p < end && rowIndex[p] === rowIndex[kept]; p++) {
        for (let c = 0; c < width; c++) values[width * kept + c] += values[width * p + c];
      }
      if (!isZeroEntry(width, values, kept)) kept++;
    }
    colPtr[j + 1] = kept;
  }
  if (kept === rowIndex.length) return sorted;
  return { ...sorted, rowIndex: rowIndex.slice(0, kept), values: values.slice(0, width * kept) };
}

export function checkColumns(A: CompressedColumns): void {
  requireReal('values', A.values);
  checkArrays(A);
  checkPattern(A);
}

function checkIndices(name: string, indices: unknown, count: number, size: number): void {
  checkList(name, indices);
  if (indices.length !== count) {
    throw misuse('ERR_SHAPE', name, `${count} indices, one per value`, `${indices.length}`);
  }
  for (let k = 0; k < count; k++) {
    if (!isIndex(indices[k], size)) throw badIndex(`${name}[${k}]`, indices[k], size);
  }
}

function checkArrays(A: CompressedColumns): void {
  const { rows, cols, colPtr, rowIndex, values } = A;
  checkDimension('rows', rows);
  checkDimension('cols', cols);
  if (!types.isFloat64Array(values)) {
    throw misuse('ERR_TYPE', 'values', 'a Float64Array', describe(values));
  }
  checkAttached('values', values);
  checkIndexArray('colPtr', colPtr, cols + 1);
  checkIndexArray('rowIndex', rowIndex, values.length / widthOf(A));
}

function checkIndexArray(name: string, array: unknown, length: number): void {
  if (!types.isInt32Array(array)) throw misuse('ERR_TYPE', name, 'an Int32Array', describe(array));
  checkAttached(name, array);
  if (array.length !== length) {
    throw misuse('ERR_SHAPE', name, `${length} entries`, `${array.length}`);
  }
}

function checkPattern({ rows, cols, colPtr, rowIndex }: CompressedColumns): void {
  if (colPtr[0] !== 0 || colPtr[cols] !== rowIndex.length) {
    const got = `${colPtr[0]} to ${colPtr[cols]}`;
    throw misuse('ERR_INDEX', 'colPtr', `offsets from 0 to ${rowIndex.length}`, got);
  }
  for (let j = 0; j < cols; j++) {
    const end = colPtr[j + 1];
    if (end < colPtr[j] || end > rowIndex.length) {
      const expected = `an offset from ${colPtr[j]} to ${rowIndex.length}`;
      throw misuse('ERR_INDEX', `colPtr[${j + 1}]`, expected, `${end}`);
    }
    for (let p = colPtr[j], above = -1; p < end; above = rowIndex[p++]) {
      if (rowIndex[p] <= above || rowIndex[p] >= rows) {
        const expected = `a row in [${above + 1}, ${rows}), as rows rise within a column`;
        throw misuse('ERR_INDEX', `rowIndex[${p}]`, expected, `${rowIndex[p]}`);
      }
    }
  }
}
