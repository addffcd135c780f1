// Entry-by-entry operations on vectors of one length. ∘ and / act on each entry.
import type { CompressedColumns } from '../core/sparse-matrix';
import { native } from './addon';

/** The point `from + step·along`. */
export type Ray = readonly [from: Float64Array, along: Float64Array, step: number];

/** z ← shift + α·x∘y + βz, not reading z when β = 0. */
export function entryProducts(
  alpha: number,
  x: Float64Array,
  y: Float64Array,
  beta: number,
  z: Float64Array,
  shift = 0,
): void {
  native.entryProducts(shift, alpha, x, y, beta, z);
}

/** z ← z + α·x/y */
export function addQuotients(
  alpha: number,
  x: Float64Array,
  y: Float64Array,
  z: Float64Array,
): void {
  native.addQuotients(alpha, x, y, z);
}

/** Solves z∘dx + x∘dz = targets for dz. */
export function complementaryStep(
  targets: Float64Array,
  x: Float64Array,
  z: Float64Array,
  dx: Float64Array,
  dz: Float64Array,
): void {
  native.complementaryStep(targets, x, z, dx, dz);
}

/** The greatest α with x + α·dx ≥ 0, for x > 0. It may be infinite. */
export function stepToBoundary(x: Float64Array, dx: Float64Array): number {
  return native.stepToBoundary(x, dx);
}

/** Adds to the targets what would bring x∘z into [low, high], but takes off at most `high`. */
export function pullProducts(
  targets: Float64Array,
  x: Ray,
  z: Ray,
  low: number,
  high: number,
): void {
  native.pullProducts(targets, ...x, ...z, low, high);
}

/** weights ← 1 / (weights + proximal / (1 + |x|)) */
export function proximalInverse(x: Float64Array, proximal: number, weights: Float64Array): void {
  native.proximalInverse(x, proximal, weights);
}

/**
 * The least and greatest magnitudes, zeros aside, in each row of A·diag(weights) or in each column
 * of diag(weights)·A. Both are zero for an empty line.
 */
export function lineExtremes(
  A: CompressedColumns,
  lines: 'rows' | 'columns',
  weights: Float64Array,
  least: Float64Array,
  most: Float64Array,
): void {
  native.lineExtremes(A, lines, weights, least, most);
}
