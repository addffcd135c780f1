// A sparse matrix laid out for many products with its transpose: the sliced ELLPACK format. Columns
// are sorted by length and taken four at a time, so that short ones cost no mispredicted branches
// and long ones no wait on each addition. A slice of columns a, b, c, d is padded with zeros:
//
//   a₀ b₀ c₀ d₀ | a₁ b₁ c₁ d₁ | a₂ b₂ 0 0
import { asColumn } from '../../core/block';
import { conjugate } from '../../core/complex/parts';
import { copyEntry, type Scalar, scalarOf, widthOf, withScalarOf } from '../../core/complex/scalar';
import { zeroVector } from '../../core/complex/vector';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { columnCounts, rowCounts } from '../../core/sparse-structure';
import { nativeOf } from '../addon';

const WIDTH = 4;

export interface Slices {
  /** The columns, longest first. */
  readonly columns: Int32Array;
  /** Where each slice starts, in groups of four entries. */
  readonly starts: Int32Array;
  readonly rowIndex: Int32Array;
  readonly values: Float64Array;
  readonly scalar: Scalar;
}

/** A counting sort. It is stable, which keeps neighbours close in memory. */
function longestFirst(lengths: Int32Array): Int32Array {
  let longest = 0;
  for (let j = 0; j < lengths.length; j++) longest = Math.max(longest, lengths[j]);
  const next = new Int32Array(longest + 2);
  for (let j = 0; j < lengths.length; j++) next[longest - lengths[j] + 1]++;
  for (let k = 0; k <= longest; k++) next[k + 1] += next[k];
  const order = new Int32Array(lengths.length);
  for (let j = 0; j < lengths.length; j++) order[next[longest - lengths[j]]++] = j;
  return order;
}

/** Slices of zeros for lines of these lengths, and where the first entry of each line goes. */
function layOut(lengths: Int32Array, scalar: Scalar): { slices: Slices; next: Int32Array } {
  const columns = longestFirst(lengths);
  const count = Math.ceil(lengths.length / WIDTH);
  const starts = new Int32Array(count + 1);
  for (let s = 0; s < count; s++) starts[s + 1] = starts[s] + lengths[columns[WIDTH * s]];
  const next = new Int32Array(lengths.length);
  for (let k = 0; k < next.length; k++)
    next[columns[k]] = WIDTH * starts[Math.floor(k / WIDTH)] + (k % WIDTH);
  const rowIndex = new Int32Array(WIDTH * starts[count]);
  const values = zeroVector(scalar, rowIndex.length);
  return { slices: { columns, starts, rowIndex, values, scalar }, next };
}

export function toSlices(A: CompressedColumns): Slices {
  const { slices, next } = layOut(columnCounts(A), scalarOf(A));
  const { cols, colPtr, rowIndex, values } = A;
  const width = widthOf(A);
  for (let j = 0; j < cols; j++) {
    for (let p = colPtr[j], last = colPtr[j + 1], to = next[j]; p < last; p++, to += WIDTH) {
      slices.rowIndex[to] = rowIndex[p];
      copyEntry(width, values, p, slices.values, to);
    }
  }
  // Conjugated here once, so that one kernel serves both products.
  conjugate(asColumn(slices.values, slices.scalar));
  return slices;
}

/** The slices of Aᵀ, without forming it. */
export function toRowSlices(A: CompressedColumns): Slices {
  const { slices, next } = layOut(rowCounts(A), scalarOf(A));
  const { cols, colPtr, rowIndex, values } = A;
  const width = widthOf(A);
  for (let j = 0; j < cols; j++) {
    for (let p = colPtr[j], last = colPtr[j + 1]; p < last; p++) {
      const to = next[rowIndex[p]];
      next[rowIndex[p]] = to + WIDTH;
      slices.rowIndex[to] = j;
      copyEntry(width, values, p, slices.values, to);
    }
  }
  return slices;
}

/** A matrix laid out for many products: `byRows` gives A·x, and `byColumns` Aᵀy. */
export interface SlicedMatrix extends CompressedColumns {
  readonly byRows: Slices;
  readonly byColumns: Slices;
}

export function sliced(A: CompressedColumns): SlicedMatrix {
  const { rows, cols, colPtr, rowIndex, values } = A;
  const [byRows, byColumns] = [toRowSlices(A), toSlices(A)];
  return withScalarOf(A, { rows, cols, colPtr, rowIndex, values, byRows, byColumns });
}

/** y ← α·Aᵀx + β·y, not reading y when β = 0. Returns ‖y‖². */
export function gatherProduct(
  A: Slices,
  alpha: number,
  x: Float64Array,
  beta: number,
  y: Float64Array,
): number {
  const { columns, starts, rowIndex, values, scalar } = A;
  return nativeOf(scalar).slicedProduct(columns, starts, rowIndex, values, alpha, x, beta, y);
}
