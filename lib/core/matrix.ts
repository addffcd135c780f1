import {
  badIndex,
  checkAttached,
  checkDimension,
  isIndex,
  isList,
  notANumber,
  toDoubles,
} from './checks';
import { describe, misuse } from './errors';
import { isComplex, notReal, requireReal } from './imaginary';
import { allocateDense } from './memory';

/** An array or a typed array of numbers. */
export type VectorLike =
  | readonly number[]
  | Float64Array
  | Float32Array
  | Int32Array
  | Uint32Array
  | Int16Array
  | Uint16Array
  | Int8Array
  | Uint8Array;

/** Rows as nested arrays, a `Matrix`, a `SparseMatrix`, or an ml-matrix or mathjs matrix. */
export type MatrixLike =
  | readonly VectorLike[]
  | { readonly rows: number; readonly cols: number; readonly data: Float64Array; scalar?: never }
  | { toDense(): Matrix }
  | { to2DArray(): number[][] }
  | { toArray(): unknown; scalar?: never };

/** A dense matrix, stored by columns: entry (i, j) is `data[i + j * rows]`. */
export class Matrix {
  readonly rows: number;
  readonly cols: number;
  readonly data: Float64Array;
  /** Only complex matrices have one. */
  declare readonly scalar?: never;

  /** A `Float64Array` is used as it is, not copied. Without `data` the matrix is zero. */
  constructor(rows: number, cols: number, data?: VectorLike) {
    checkDimension('rows', rows);
    checkDimension('cols', cols);
    this.rows = rows;
    this.cols = cols;
    this.data = data === undefined ? allocateDense(rows, cols) : toDoubles('data', data);
    checkData(this);
  }

  /** A dense copy of any matrix. A flat list of numbers becomes a column. */
  static from(source: MatrixLike | VectorLike): Matrix {
    const matrix = toDenseMatrix('matrix', source);
    const isShared = matrix.data === source || ('data' in source && matrix.data === source.data);
    return isShared ? matrix.clone() : matrix;
  }

  /** A copy of entries that are listed row after row: entry (i, j) is `data[i * cols + j]`. */
  static fromRowMajor(rows: number, cols: number, data: VectorLike): Matrix {
    const entries = new Matrix(rows, cols, toDoubles('data', data)).data;
    const matrix = new Matrix(rows, cols);
    for (let k = 0, i = 0; k < entries.length; i++) {
      for (let j = 0; j < cols; j++) matrix.data[i + j * rows] = entries[k++];
    }
    return matrix;
  }

  /** Ones on the diagonal, and zeros elsewhere. */
  static identity(rows: number, cols: number = rows): Matrix {
    const eye = new Matrix(rows, cols);
    for (let k = 0; k < Math.min(rows, cols); k++) eye.data[k + k * rows] = 1;
    return eye;
  }

  /** Entry (i, j), counted from 0. */
  get(i: number, j: number): number {
    return this.data[this.offset(i, j)];
  }

  /** Changes entry (i, j), counted from 0. */
  set(i: number, j: number, value: number): void {
    if (typeof value !== 'number') throw notANumber('value', value);
    this.data[this.offset(i, j)] = value;
  }

  /** Column j, sharing this matrix's storage. */
  column(j: number): Float64Array {
    if (!isIndex(j, this.cols)) throw badIndex('j', j, this.cols);
    checkData(this);
    return this.data.subarray(j * this.rows, (j + 1) * this.rows);
  }

  /** A copy with storage of its own. */
  clone(): Matrix {
    checkData(this);
    const copy = new Matrix(this.rows, this.cols);
    copy.data.set(this.data);
    return copy;
  }

  /** The rows as nested arrays. */
  toArray(): number[][] {
    checkData(this);
    const { rows, cols, data } = this;
    return Array.from({ length: rows }, (_, i) =>
      Array.from({ length: cols }, (_, j) => data[i + j * rows]),
    );
  }

  private offset(i: number, j: number): number {
    if (!isIndex(i, this.rows)) throw badIndex('i', i, this.rows);
    if (!isIndex(j, this.cols)) throw badIndex('j', j, this.cols);
    checkData(this);
    return i + j * this.rows;
  }
}

/** Also after construction, since the buffer may be transferred or resized at any time. */
function checkData({ rows, cols, data }: Matrix): void {
  if (data?.length === rows * cols) return;
  const got = isList(data) ? `${data.length}` : describe(data);
  throw misuse('ERR_SHAPE', 'data', `${rows * cols} entries for a ${rows}×${cols} matrix`, got);
}

function fromRows(name: string, rows: ArrayLike<unknown>): Matrix {
  const m = rows.length;
  const n = isList(rows[0]) ? rows[0].length : 0;
  const matrix = new Matrix(m, n);
  for (let i = 0; i < m; i++) {
    const row = rows[i];
    // The whole test costs more than copying a short row.
    const isSuspect = i === 0 || !isList(row) || 'im' in row || 'imag' in row;
    if (isSuspect && isComplex(row)) throw notReal(`${name}[${i}]`);
    if (!isList(row) || row.length !== n) {
      const got = isList(row) ? `${row.length}` : describe(row);
      throw misuse('ERR_SHAPE', `${name}[${i}]`, `a row of ${n} entries like row 0`, got);
    }
    for (let j = 0; j < n; j++) {
      const value = row[j];
      if (typeof value !== 'number') throw notANumber(`${name}[${i}][${j}]`, value);
      matrix.data[i + j * m] = value;
    }
  }
  return matrix;
}

/** Other libraries' matrices are known by their methods, so that none of them has to be loaded. */
interface Foreign {
  rows?: number;
  cols?: number;
  columns?: number;
  data?: unknown;
  toDense?: () => unknown;
  to2DArray?: () => unknown;
  toArray?: () => unknown;
}

/** `source` as a `Matrix`, sharing its storage where possible. Errors call it `name`. */
export function toDenseMatrix(name: string, source: unknown): Matrix {
  requireReal(name, source);
  if (isList(source)) {
    checkAttached(name, source);
    if (source.length === 0 || isList(source[0])) return fromRows(name, source);
    return new Matrix(source.length, 1, toDoubles(name, source));
  }
  const foreign: Foreign = typeof source === 'object' && source !== null ? source : {};
  const { rows, cols, columns, data } = foreign;
  if (source instanceof Matrix || (rows !== undefined && cols !== undefined && isList(data))) {
    // Built anew even from a Matrix: its buffer may have been detached since.
    return new Matrix(rows as number, cols as number, toDoubles(`${name}.data`, data));
  }
  if (rows === 0 && columns !== undefined) return new Matrix(0, columns);
  for (const convert of [foreign.toDense, foreign.to2DArray, foreign.toArray]) {
    const converted = typeof convert === 'function' ? convert.call(source) : undefined;
    if (isList(converted) || converted instanceof Matrix) return toDenseMatrix(name, converted);
  }
  throw misuse('ERR_TYPE', name, 'a matrix or an array of rows', describe(source));
}
