// Sparse columns against a sparse vector that is held densely. Each call returns the new count.
import type { Scalar } from '../../core/complex/scalar';
import { nativeOf } from '../addon';

export type ColumnArrays = [
  start: Int32Array,
  length: Int32Array,
  index: Int32Array,
  value: Float64Array,
];
export type ScatteredArrays = [
  dense: Float64Array,
  list: Int32Array,
  isListed: Int32Array,
  count: number,
];

/** y ← y + α·C·x */
export function combineColumns(
  scalar: Scalar,
  alpha: number,
  C: ColumnArrays,
  x: ScatteredArrays,
  y: ScatteredArrays,
): number {
  // Spreading the arguments would slow a whole Greville factorization by a third.
  // prettier-ignore
  return nativeOf(scalar).combineColumns(alpha, C[0], C[1], C[2], C[3],
    x[0], x[1], x[2], x[3], y[0], y[1], y[2], y[3]);
}

/** Takes the columns `order` of U out of y, one after the other, and records each uⱼᵀy. */
export function projectInTurn(
  scalar: Scalar,
  U: ColumnArrays,
  order: Int32Array,
  inverseSquares: Float64Array,
  y: ScatteredArrays,
  products: Float64Array,
): number {
  return nativeOf(scalar).projectInTurn(...U, order, inverseSquares, ...y, products);
}
