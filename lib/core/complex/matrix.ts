import { badIndex, checkAttached, checkDimension, isIndex, isList, toDoubles } from '../checks';
import { describe, misuse, shapeOf } from '../errors';
import { isComplex, notReal, refusesComplex } from '../imaginary';
import { type Matrix, type MatrixLike, toDenseMatrix, type VectorLike } from '../matrix';
import { allocateDense } from '../memory';
import { COMPLEX, type Complex, type Scalar } from './scalar';

/** A list of numbers, of which any may be complex. */
export type ComplexVectorLike = readonly (number | Complex)[];

/** A `ComplexMatrix`, a `ComplexSparseMatrix`, or rows that hold complex numbers. */
export type ComplexMatrixLike =
  ComplexMatrix | { toDense(): ComplexMatrix } | readonly (ComplexVectorLike | VectorLike)[];

/** Keeps a generic overload for complex input from taking an untyped argument, which counts as real. */
export type NotAny<Given> = 0 extends 1 & Given ? never : Given;

/**
 * A dense complex matrix, stored by columns with the parts interleaved: entry (i, j) has its real
 * part at `data[2 * (i + j * rows)]` and its imaginary part next to it.
 */
export class ComplexMatrix {
  readonly rows: number;
  readonly cols: number;
  readonly data: Float64Array;
  /** Tells it from a real matrix, also in a copy of its fields. */
  readonly scalar: Scalar = COMPLEX;

  /** A `Float64Array` is used as it is, not copied. Without `data` the matrix is zero. */
  constructor(rows: number, cols: number, data?: VectorLike) {
    checkDimension('rows', rows);
    checkDimension('cols', cols);
    this.rows = rows;
    this.cols = cols;
    this.data = data === undefined ? allocateDense(rows, cols, COMPLEX) : toDoubles('data', data);
    checkData(this);
  }

  /** A dense copy of any matrix, real or complex. A flat list becomes a column. */
  static from(
    source: ComplexMatrixLike | ComplexVectorLike | MatrixLike | VectorLike,
  ): ComplexMatrix {
    const matrix = toComplexMatrix('matrix', source);
    return 'data' in source && matrix.data === source.data ? matrix.clone() : matrix;
  }

  /** re + i·im, from two real matrices of one shape. */
  static fromParts(re: MatrixLike | VectorLike, im: MatrixLike | VectorLike): ComplexMatrix {
    const [real, imaginary] = [toDenseMatrix('re', re), toDenseMatrix('im', im)];
    if (real.rows !== imaginary.rows || real.cols !== imaginary.cols) {
      throw misuse('ERR_SHAPE', 'im', `${shapeOf(real)}, as re is`, shapeOf(imaginary));
    }
    return fromReal(real, imaginary);
  }

  /** Entry (i, j), counted from 0. */
  get(i: number, j: number): Complex {
    const k = this.offset(i, j);
    return { re: this.data[k], im: this.data[k + 1] };
  }

  /** Changes entry (i, j), counted from 0. */
  set(i: number, j: number, value: number | Complex): void {
    if (!store(value, this.data, this.offset(i, j))) throw notAnEntry('value', value);
  }

  /** Column j with its parts interleaved, sharing this matrix's storage. */
  column(j: number): Float64Array {
    if (!isIndex(j, this.cols)) throw badIndex('j', j, this.cols);
    checkData(this);
    return this.data.subarray(2 * j * this.rows, 2 * (j + 1) * this.rows);
  }

  /** A copy with storage of its own. */
  clone(): ComplexMatrix {
    checkData(this);
    const copy = new ComplexMatrix(this.rows, this.cols);
    copy.data.set(this.data);
    return copy;
  }

  /** The rows as nested arrays. */
  toArray(): Complex[][] {
    return Array.from({ length: this.rows }, (_, i) =>
      Array.from({ length: this.cols }, (_, j) => this.get(i, j)),
    );
  }

  private offset(i: number, j: number): number {
    if (!isIndex(i, this.rows)) throw badIndex('i', i, this.rows);
    if (!isIndex(j, this.cols)) throw badIndex('j', j, this.cols);
    checkData(this);
    return 2 * (i + j * this.rows);
  }
}

function checkData({ rows, cols, data }: ComplexMatrix): void {
  if (data?.length === 2 * rows * cols) return;
  const expected = `${2 * rows * cols} numbers for a complex ${rows}×${cols} matrix`;
  throw misuse('ERR_SHAPE', 'data', expected, isList(data) ? `${data.length}` : describe(data));
}

/** The two parts' entries, interleaved. Without `im` they are real. */
export function interleave(
  re: ArrayLike<number>,
  im?: ArrayLike<number>,
  data: Float64Array = allocateDense(re.length, 1, COMPLEX),
): Float64Array {
  for (let k = 0; k < re.length; k++) data[2 * k] = re[k];
  if (im) for (let k = 0; k < im.length; k++) data[2 * k + 1] = im[k];
  return data;
}

function fromReal(re: Matrix, im?: Matrix): ComplexMatrix {
  const matrix = new ComplexMatrix(re.rows, re.cols);
  interleave(re.data, im?.data, matrix.data);
  return matrix;
}

/** Writes a number of either kind at data[k], or says that it is none. */
function store(value: unknown, data: Float64Array, k: number): boolean {
  const { re, im } = typeof value === 'number' ? { re: value, im: 0 } : Object(value);
  if (typeof re !== 'number' || typeof im !== 'number') return false;
  data[k] = re;
  data[k + 1] = im;
  return true;
}

function notAnEntry(name: string, value: unknown): Error {
  return misuse('ERR_TYPE', name, 'a number or { re, im }', describe(value));
}

function fromList(name: string, list: ArrayLike<unknown>): ComplexMatrix {
  checkAttached(name, list);
  const m = list.length;
  const first = list[0];
  const isFlat = !isList(first);
  const matrix = new ComplexMatrix(m, isFlat ? Math.min(m, 1) : first.length);
  const { cols: n, data } = matrix;
  for (let i = 0; i < m; i++) {
    const row = isFlat ? [list[i]] : list[i];
    if (isComplex(row)) throw notReal(`${name}[${i}]`);
    if (!isList(row) || row.length !== n) {
      const got = isList(row) ? `${row.length}` : describe(row);
      throw misuse('ERR_SHAPE', `${name}[${i}]`, `a row of ${n} entries like row 0`, got);
    }
    for (let j = 0; j < n; j++) {
      if (store(row[j], data, 2 * (i + j * m))) continue;
      throw notAnEntry(`${name}[${i}]${isFlat ? '' : `[${j}]`}`, row[j]);
    }
  }
  return matrix;
}

/** Whether this is one of the two complex classes, or a copy of its fields. */
export function isComplexStorage(source: unknown): boolean {
  return (source as Partial<ComplexMatrix> | null | undefined)?.scalar?.width === 2;
}

/** Other libraries' ways to hold two parts are not read, even by a call that takes complex input. */
export function refuseForeignComplex(name: string, source: unknown): void {
  if (isComplexStorage(source) || !isComplex(source)) return;
  const expected = 'a ComplexMatrix, a ComplexSparseMatrix or a list of { re, im }';
  throw misuse('ERR_UNSUPPORTED', name, expected, 'complex numbers in another form');
}

/** A caller's matrix, real if all its entries are given as real. Storage is shared where possible. */
export function toAnyDenseMatrix(name: string, source: unknown): Matrix | ComplexMatrix {
  if (isComplexStorage(source)) {
    const { rows, cols, data, toDense } = Object(source);
    if (typeof toDense === 'function') return toAnyDenseMatrix(name, toDense.call(source));
    // Built anew even from a ComplexMatrix: its buffer may have been detached since.
    return new ComplexMatrix(rows, cols, toDoubles(`${name}.data`, data));
  }
  const startsComplex =
    Array.isArray(source) && isComplex(isList(source[0]) ? source[0][0] : source[0]);
  if (startsComplex && !isComplex(source)) return fromList(name, source);
  try {
    return toDenseMatrix(name, source);
  } catch (error) {
    // Real input is not searched beforehand.
    if (!refusesComplex(error)) throw error;
    refuseForeignComplex(name, source);
    const { toArray } = Object(source);
    const list = typeof toArray === 'function' ? toArray.call(source) : source;
    if (!isList(list) || isComplex(list)) throw error;
    return fromList(name, list);
  }
}

/** Whether the first entry of a list that is no real number is a complex one. */
export function listsComplex(list: unknown): list is ComplexVectorLike {
  return Array.isArray(list) && isComplex(list.find((entry) => typeof entry !== 'number'));
}

export function toComplexMatrix(name: string, source: unknown): ComplexMatrix {
  const matrix = toAnyDenseMatrix(name, source);
  return matrix instanceof ComplexMatrix ? matrix : fromReal(matrix);
}
