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

export interface LineSizes {
  /** The largest magnitude in each row, and in each column. */
  readonly rows: Float64Array;
  readonly columns: Float64Array;
  /** The least share that an entry other than zero has of its row's largest. */
  readonly leastShare: number;
}

export function lineSizes(A: CompressedColumns): LineSizes {
  const [rows, columns] = [new Float64Array(A.rows), new Float64Array(A.cols)];
  return { rows, columns, leastShare: native.lineSizes(A, rows, columns) };
}

export type Factors = Record<'row' | 'column', Float64Array>;

/**
 * Powers of two. Each pass divides the rows, and then the columns, by the geometric mean of their
 * extremes, but the last divides each column by its largest.
 */
export function geometricFactors(A: CompressedColumns, passes: number): Factors {
  const [row, column] = [new Float64Array(A.rows), new Float64Array(A.cols)];
  native.geometricFactors(A, passes, row, column);
  return { row, column };
}
