// Sizes: asking a matrix for its own, and reading those that a caller gives.
import { isZeroEntry, widthOf } from '../../core/complex/scalar';
import { describe, misuse } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { entriesOf, isSparse, type Operand } from '../../core/operand';
import { refuseMore } from '../surplus';
import { type Numeric, toNumeric, toScalar, toVector, type Value } from '../values';

/** `n` for n×n, `m, n`, or `[m, n]`. Nothing means 1×1. */
export type Shape = [] | [size: Value] | [rows: Value, cols: Value];

export function toWhole(name: string, value: unknown): number {
  const whole = toScalar(name, value);
  if (!Number.isInteger(whole)) throw misuse('ERR_SHAPE', name, 'a whole number', `${whole}`);
  return whole;
}

/** As in MATLAB, a negative size counts as 0. */
export function toSize(name: string, value: unknown): number {
  return Math.max(0, toWhole(name, value));
}

export function toShape(given: readonly unknown[]): [rows: number, cols: number] {
  if (given.length === 0) return [1, 1];
  const sizes = given.length === 1 ? Array.from(toVector('size', given[0])) : given;
  if (sizes.length === 0) return [0, 0];
  if (sizes.length > 2) {
    throw misuse('ERR_UNSUPPORTED', 'size', 'one or two dimensions', `${sizes.length} arguments`);
  }
  return [toSize('rows', sizes[0]), toSize('cols', sizes.at(-1))];
}

export function toDim(dim: unknown): 1 | 2 {
  if (dim !== 1 && dim !== 2) throw misuse('ERR_OPTION', 'dim', '1 or 2', describe(dim));
  return dim;
}

/** What `size` gave. A flat array is a column, but MATLAB's size is a row. */
const sizeRows = new WeakSet<object>();

/** The matrix that was read from `given`, laid as a row if that is a result of `size`. */
export function asRowIfSize(given: unknown, A: Operand): Operand {
  const isSize = Array.isArray(given) && sizeRows.has(given) && A instanceof Matrix;
  return isSize ? new Matrix(1, A.data.length, A.data) : A;
}

/** `[m, n] = size(A)`, or one of the two. */
export function size(A: Numeric): [rows: number, cols: number];
export function size(A: Numeric, dim: number): number;
export function size(A: Numeric, dim?: number): [number, number] | number {
  refuseMore('size', arguments, 2);
  const { rows, cols } = toNumeric('A', A);
  const both: [number, number] = [rows, cols];
  if (dim !== undefined) return Number.isInteger(dim) && dim > 2 ? 1 : both[toDim(dim) - 1];
  sizeRows.add(both);
  return both;
}

/** The number of entries, zeros included. */
export function numel(A: Numeric): number {
  refuseMore('numel', arguments, 1);
  const { rows, cols } = toNumeric('A', A);
  return rows * cols;
}

/** The larger dimension, or 0 if A is empty. */
export function length(A: Numeric): number {
  refuseMore('length', arguments, 1);
  const { rows, cols } = toNumeric('A', A);
  return rows * cols === 0 ? 0 : Math.max(rows, cols);
}

/** Whether A has no entries. */
export function isempty(A: Numeric): boolean {
  refuseMore('isempty', arguments, 1);
  return numel(A) === 0;
}

/** Whether A is stored as a sparse matrix. */
export function issparse(A: Numeric): boolean {
  refuseMore('issparse', arguments, 1);
  return isSparse(toNumeric('A', A));
}

/** The number of entries that are not zero. */
export function nnz(A: Numeric): number {
  refuseMore('nnz', arguments, 1);
  const matrix = toNumeric('A', A);
  const [width, entries] = [widthOf(matrix), entriesOf(matrix)];
  let count = 0;
  for (let p = 0; width * p < entries.length; p++) if (!isZeroEntry(width, entries, p)) count++;
  return count;
}
