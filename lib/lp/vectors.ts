import { asColumn } from '../core/block';
import type { Op } from '../core/op';
import type { CompressedColumns } from '../core/sparse-matrix';
import { addProduct } from '../kernels/blas';
import { combine } from '../kernels/vectors';
import { type Slices, toRowSlices, toSlices } from '../kernels/sparse/sliced';

export { largest } from '../kernels/interior-point';
export { dot } from '../kernels/vectors';

/** A matrix laid out for many products: `byRows` gives A·x, and `byColumns` Aᵀy. */
export interface SlicedMatrix extends CompressedColumns {
  readonly byRows: Slices;
  readonly byColumns: Slices;
}

export function sliced(A: CompressedColumns): SlicedMatrix {
  const { rows, cols, colPtr, rowIndex, values } = A;
  return { rows, cols, colPtr, rowIndex, values, byRows: toRowSlices(A), byColumns: toSlices(A) };
}

/** y ← y + α·op(A)·x */
export function addTimes(
  y: Float64Array,
  alpha: number,
  A: CompressedColumns,
  x: Float64Array,
  op: Op = 'plain',
): Float64Array {
  addProduct(asColumn(y), alpha, A, asColumn(x), op);
  return y;
}

/** y ← y + αx */
export function addScaled(y: Float64Array, alpha: number, x: Float64Array): void {
  combine(alpha, x, 1, y);
}

/** αx, as a new vector. */
export function times(alpha: number, x: Float64Array): Float64Array {
  const product = new Float64Array(x.length);
  for (let k = 0; k < x.length; k++) product[k] = alpha * x[k];
  return product;
}

export function gather(whole: Float64Array, indices: Int32Array): Float64Array {
  const part = new Float64Array(indices.length);
  for (let k = 0; k < indices.length; k++) part[k] = whole[indices[k]];
  return part;
}

/** Zero away from the indices. */
export function scatter(part: Float64Array, indices: Int32Array, length: number): Float64Array {
  const whole = new Float64Array(length);
  for (let k = 0; k < indices.length; k++) whole[indices[k]] = part[k];
  return whole;
}
