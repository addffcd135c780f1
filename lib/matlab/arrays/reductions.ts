// One number from each column, from each row, or from all of a matrix. Sparse stays sparse.
import { partOf } from '../../core/complex/parts';
import { holdsComplex, widthOf } from '../../core/complex/scalar';
import { Matrix } from '../../core/matrix';
import { densified, isSparse, type Operand } from '../../core/operand';
import { refuseMore } from '../surplus';
import { type AnyMatrix, type Booleans, column, type Numeric, toNumeric } from '../values';
import { toDim } from './dimensions';
import { asSparse, forEachEntry, joined, type Result, unwrapped } from './entries';
import type { Operation } from './expansion';
import { abs } from './functions';
import { asMask, toMaskOrNumeric } from './masks';
import { DIVIDE, operate } from './operators';

/** 1 works down the columns and 2 along the rows. The default is 1, but 2 for a row. */
export type Dim = 1 | 2 | 'all';

export function chooseDim({ rows, cols }: Operand, dim: unknown): Dim {
  if (dim !== undefined) return dim === 'all' ? dim : toDim(dim);
  return rows + cols === 0 ? 'all' : rows === 1 ? 2 : 1;
}

/** How many entries go into each result. */
export function extent({ rows, cols }: Operand, dim: Dim): number {
  return dim === 1 ? rows : dim === 2 ? cols : rows * cols;
}

/** The columns or rows of a full matrix: where each starts, and how far apart its entries are. */
export function linesOf(
  A: Operand,
  given: unknown,
): { starts: number[]; length: number; step: number } {
  const dim = given === undefined ? (A.rows === 1 ? 2 : 1) : toDim(given);
  const length = extent(A, dim);
  const count = length && (A.rows * A.cols) / length;
  const starts = Array.from({ length: count }, (_, line) => (dim === 1 ? line * A.rows : line));
  return { starts, length, step: dim === 1 ? 1 : A.rows };
}

/** Folds a real A with f, for which one zero must count as much as many. */
function reduce(A: Operand, dim: Dim, start: number, f: Operation): AnyMatrix {
  const result = new Matrix(dim === 2 ? A.rows : 1, dim === 1 ? A.cols : 1);
  const totals = result.data.fill(start);
  const unseen = new Float64Array(totals.length).fill(extent(A, dim));
  forEachEntry(A, (i, j, value) => {
    const k = dim === 1 ? j : dim === 2 ? i : 0;
    totals[k] = f(totals[k], value);
    unseen[k]--;
  });
  for (let k = 0; k < totals.length; k++) if (unseen[k] > 0) totals[k] = f(totals[k], 0);
  return isSparse(A) ? asSparse(result) : result;
}

export function summed(A: Operand, dim: unknown): Operand {
  const along = chooseDim(A, dim);
  const total = (part: Operand): AnyMatrix => reduce(part, along, 0, (a, b) => a + b);
  return holdsComplex(A) ? joined(total(partOf(A, 're')), total(partOf(A, 'im'))) : total(A);
}

/** The sum of a vector, or the sums of a matrix's columns or rows. */
export function sum(A: Numeric, dim?: Dim): Result {
  refuseMore('sum', arguments, 2);
  return unwrapped(summed(toNumeric('A', A), dim));
}

/** The mean of a vector, or the means of a matrix's columns or rows. */
export function mean(A: Numeric, dim?: Dim): Result {
  refuseMore('mean', arguments, 2);
  const matrix = toNumeric('A', A);
  const count = column([extent(matrix, chooseDim(matrix, dim))]);
  return unwrapped(operate(summed(matrix, dim), count, DIVIDE));
}

/** The running sums of a vector, or down a matrix's columns or along its rows. */
export function cumsum(A: Numeric, dim?: 1 | 2): Result {
  refuseMore('cumsum', arguments, 2);
  const matrix = toNumeric('A', A);
  const sums = isSparse(matrix) ? densified(matrix) : matrix.clone();
  const { starts, length, step } = linesOf(sums, dim);
  const [width, { data }] = [widthOf(sums), sums];
  for (const start of starts) {
    for (let k = 1, p = width * (start + step); k < length; k++, p += width * step) {
      for (let q = p; q < p + width; q++) data[q] += data[q - width * step];
    }
  }
  return unwrapped(isSparse(matrix) ? asSparse(sums) : sums);
}

/** Whether any entry of a vector, or of each column or row, is not zero: 1 or 0, as a mask. */
export function any(A: Numeric | Booleans, dim?: Dim): Result {
  refuseMore('any', arguments, 2);
  return truth(A, dim, 0, (found, x) => (x === 0 ? found : 1));
}

/** Whether no entry of a vector, or of each column or row, is zero: 1 or 0, as a mask. */
export function all(A: Numeric | Booleans, dim?: Dim): Result {
  refuseMore('all', arguments, 2);
  return truth(A, dim, 1, (holds, x) => (x === 0 ? 0 : holds));
}

function truth(given: unknown, dim: unknown, start: number, f: Operation): Result {
  const A = toMaskOrNumeric('A', given);
  const sizes = holdsComplex(A) ? toNumeric('A', abs(A)) : A;
  return unwrapped(asMask(reduce(sizes, chooseDim(A, dim), start, f)));
}
