// The sizes of a finite matrix's rows and columns, and how to make them equal.
import type { DenseMatrix } from '../core/block';
import { holdsComplex, widthOf } from '../core/complex/scalar';
import { exponentOf, timesPowerOfTwo } from '../core/floating-point';
import { entriesOf, isSparse, type Operand } from '../core/operand';
import { requireRowRoom } from '../core/sparse-matrix';
import { native, nativeFor } from './addon';
import { columnNorms } from './blas';
import { divideColumns, divideRows } from './diagonal';

export type Side = 'rows' | 'columns';

/** The largest magnitude in each row and in each column. Of complex entries, the larger part may stand for it. */
export function peaksOf(A: Operand): Record<Side, Float64Array> {
  if (isSparse(A)) requireRowRoom(A);
  const [rows, columns] = [new Float64Array(A.rows), new Float64Array(A.cols)];
  if (isSparse(A)) nativeFor(A).sparsePeaks(A, rows, columns);
  else if (holdsComplex(A)) complexPeaks(A, rows, columns);
  else native.densePeaks(A, rows, columns);
  return { rows, columns };
}

function complexPeaks(A: DenseMatrix, rows: Float64Array, columns: Float64Array): void {
  const parts = new Float64Array(2 * A.rows);
  native.densePeaks({ rows: parts.length, cols: A.cols, data: A.data }, parts, columns);
  for (let i = 0; i < A.rows; i++) rows[i] = Math.max(parts[2 * i], parts[2 * i + 1]);
}

/** The smallest and the largest of the sizes that are not zero. */
export function extremesOf(sizes: Float64Array): { least: number; most: number } {
  let [least, most] = [Infinity, 0];
  for (let k = 0; k < sizes.length; k++) {
    if (sizes[k] > most) most = sizes[k];
    if (sizes[k] < least && sizes[k] > 0) least = sizes[k];
  }
  return { least, most };
}

/** By what factor the rows of A differ in size, and its columns. Lines of zeros do not count. */
export function spreadsOf(A: Operand): Record<Side, number> {
  const { rows, columns } = peaksOf(A);
  const spread = (sizes: Float64Array): number => {
    const { least, most } = extremesOf(sizes);
    return most / least;
  };
  return { rows: spread(rows), columns: spread(columns) };
}

const DIVIDE = { rows: divideRows, columns: divideColumns };

/** Brings the largest entry of each line into [1, 2) in place, with no rounding. Gives the divisors. */
export function equalizeExactly(A: Operand, side: Side): Float64Array {
  const powers = peaksOf(A)[side].map((peak) =>
    peak > 0 ? timesPowerOfTwo(1, exponentOf(peak)) : 1,
  );
  DIVIDE[side](A, powers);
  return powers;
}

/** Divides each line by its length in place, and gives the lengths, with 1 for a line of zeros. */
export function equalize(A: Operand, side: Side): Float64Array {
  // After this no square overflows or vanishes.
  const powers = equalizeExactly(A, side);
  const norms = (side === 'columns' ? columnNorms(A) : rowNorms(A)).map((norm, k) =>
    Math.min(norm || 1, Number.MAX_VALUE / powers[k]),
  );
  DIVIDE[side](A, norms);
  return powers.map((power, k) => power * norms[k]);
}

function rowNorms(A: Operand): Float64Array {
  const squares = new Float64Array(A.rows);
  const entries = entriesOf(A);
  // From a double's place to its entry's.
  const shift = widthOf(A) - 1;
  if (isSparse(A)) {
    const { rowIndex } = A;
    for (let p = 0; p < entries.length; p++) squares[rowIndex[p >> shift]] += entries[p] ** 2;
  } else {
    for (let p = 0; p < entries.length;) {
      for (let i = 0; i < A.rows << shift; i++) squares[i >> shift] += entries[p++] ** 2;
    }
  }
  return squares.map(Math.sqrt);
}
