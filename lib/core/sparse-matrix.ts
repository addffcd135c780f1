import { types } from 'node:util';
import { badIndex, checkAttached, checkDimension, checkList, isIndex, toDoubles } from './checks';
import { describe, misuse } from './errors';
import { requireReal } from './imaginary';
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
}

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
    requireReal('values', values);
    checkArrays(this);
    checkPattern(this);
  }

  /** Entry (i[k], j[k]) is values[k]. Duplicates add, and zeros are not stored. */
  static fromTriplets(
    rows: number,
    cols: number,
    i: VectorLike,
    j: VectorLike,
    values: VectorLike,
  ): SparseMatrix {
    checkDimension('rows', rows);
    checkDimension('cols', cols);
    const entries = toDoubles('values', values);
    checkIndices('i', i, entries.length, rows);
    checkIndices('j', j, entries.length, cols);
    requireMemory(`a sparse ${rows}×${cols} matrix`, 8 * (rows + cols) + 24 * entries.length);
    // Grouping by row and then transposing leaves each column sorted, with duplicates side by side.
    const byRow = groupIntoColumns(cols, rows, j, i, entries);
    return mergeDuplicates(sparseTranspose(byRow));
  }

  /** A sparse copy of any matrix. */
  static from(source: MatrixLike): SparseMatrix {
    requireReal('matrix', source);
    if (source instanceof SparseMatrix) {
      const { rows, cols, colPtr, rowIndex, values } = toSparseMatrix(source);
      return new SparseMatrix(rows, cols, colPtr.slice(), rowIndex.slice(), values.slice());
    }
    const { rows, cols, data } = toDenseMatrix('matrix', source);
    const nnz = data.reduce((count, value) => count + Number(value !== 0), 0);
    const colPtr = new Int32Array(cols + 1);
    const rowIndex = new Int32Array(nnz);
    const values = new Float64Array(nnz);
    for (let j = 0, p = 0; j < cols; j++) {
      for (let i = 0; i < rows; i++) {
        if (data[i + j * rows] === 0) continue;
        rowIndex[p] = i;
        values[p++] = data[i + j * rows];
      }
      colPtr[j + 1] = p;
    }
    return new SparseMatrix(rows, cols, colPtr, rowIndex, values);
  }

  /** The number of stored entries. */
  get nnz(): number {
    return this.values.length;
  }

  /** Entry (i, j), counted from 0. */
  get(i: number, j: number): number {
    if (!isIndex(i, this.rows)) throw badIndex('i', i, this.rows);
    if (!isIndex(j, this.cols)) throw badIndex('j', j, this.cols);
    checkArrays(this);
    const start = this.colPtr[j];
    const place = this.rowIndex.subarray(start, this.colPtr[j + 1]).indexOf(i);
    return place < 0 ? 0 : this.values[start + place];
  }

  /** A dense copy. */
  toDense(): Matrix {
    const { rows, cols, colPtr, rowIndex, values } = toSparseMatrix(this);
    const dense = new Matrix(rows, cols);
    for (let j = 0; j < cols; j++) {
      for (let p = colPtr[j]; p < colPtr[j + 1]; p++)
        dense.data[rowIndex[p] + j * rows] = values[p];
    }
    return dense;
  }
}

/** Checks any compressed columns and makes them a `SparseMatrix`, without copying. */
export function toSparseMatrix(A: CompressedColumns): SparseMatrix {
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

/** Aᵀ. Its columns are sorted whether or not A's are. */
export function sparseTranspose(A: CompressedColumns): CompressedColumns {
  requireRowRoom(A);
  const colIndex = new Int32Array(A.values.length);
  for (let j = 0; j < A.cols; j++) {
    for (let p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) colIndex[p] = j;
  }
  return groupIntoColumns(A.cols, A.rows, colIndex, A.rowIndex, A.values);
}

/** A stable counting sort of triplets by column. */
function groupIntoColumns(
  rows: number,
  cols: number,
  i: VectorLike,
  j: VectorLike,
  entries: Float64Array,
): CompressedColumns {
  const colPtr = new Int32Array(cols + 1);
  for (let k = 0; k < entries.length; k++) colPtr[j[k] + 1]++;
  for (let c = 0; c < cols; c++) colPtr[c + 1] += colPtr[c];
  const next = colPtr.slice(0, cols);
  const rowIndex = new Int32Array(entries.length);
  const values = new Float64Array(entries.length);
  for (let k = 0; k < entries.length; k++) {
    const p = next[j[k]]++;
    rowIndex[p] = i[k];
    values[p] = entries[k];
  }
  return { rows, cols, colPtr, rowIndex, values };
}

function mergeDuplicates(sorted: CompressedColumns): SparseMatrix {
  const { rows, cols, colPtr, rowIndex, values } = sorted;
  let kept = 0;
  for (let j = 0, p = 0; j < cols; j++) {
    const end = colPtr[j + 1];
    while (p < end) {
      const row = rowIndex[p];
      let sum = 0;
      while (p < end && rowIndex[p] === row) sum += values[p++];
      if (sum === 0) continue;
      rowIndex[kept] = row;
      values[kept++] = sum;
    }
    colPtr[j + 1] = kept;
  }
  if (kept === values.length) return toSparseMatrix(sorted);
  return new SparseMatrix(rows, cols, colPtr, rowIndex.slice(0, kept), values.slice(0, kept));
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

function checkArrays({ rows, cols, colPtr, rowIndex, values }: CompressedColumns): void {
  checkDimension('rows', rows);
  checkDimension('cols', cols);
  if (!types.isFloat64Array(values)) {
    throw misuse('ERR_TYPE', 'values', 'a Float64Array', describe(values));
  }
  checkAttached('values', values);
  checkIndexArray('colPtr', colPtr, cols + 1);
  checkIndexArray('rowIndex', rowIndex, values.length);
}

function checkIndexArray(name: string, array: unknown, length: number): void {
  if (!types.isInt32Array(array)) throw misuse('ERR_TYPE', name, 'an Int32Array', describe(array));
  checkAttached(name, array);
  if (array.length !== length) {
    throw misuse('ERR_SHAPE', name, `${length} entries`, `${array.length}`);
  }
}

function checkPattern({ rows, cols, colPtr, rowIndex, values }: CompressedColumns): void {
  if (colPtr[0] !== 0 || colPtr[cols] !== values.length) {
    const got = `${colPtr[0]} to ${colPtr[cols]}`;
    throw misuse('ERR_INDEX', 'colPtr', `offsets from 0 to ${values.length}`, got);
  }
  for (let j = 0; j < cols; j++) {
    const end = colPtr[j + 1];
    if (end < colPtr[j] || end > values.length) {
      const expected = `an offset from ${colPtr[j]} to ${values.length}`;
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
