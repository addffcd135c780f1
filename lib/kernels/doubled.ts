// Real vectors of about 32 digits.
import type { Op } from '../core/op';
import type { CompressedColumns } from '../core/sparse-matrix';
import { native } from './addon';

/** Each entry is high + low, and high is that sum rounded. */
export interface DoubledVector {
  readonly high: Float64Array;
  readonly low: Float64Array;
}

/** Takes `high` without a copy. */
export function doubled(high: Float64Array): DoubledVector {
  return { high, low: new Float64Array(high.length) };
}

/** A view of the entries [from, to). */
export function doubledPart(
  { high, low }: DoubledVector,
  from: number,
  to?: number,
): DoubledVector {
  return { high: high.subarray(from, to), low: low.subarray(from, to) };
}

/** y ← y + αx */
export function addScaledDoubled(y: DoubledVector, alpha: number, x: DoubledVector): void {
  native.doubledAddScaled(y.high.length, y.high, y.low, alpha, x.high, x.low);
}

/** y ← y ± op(A)·x. Returns |y| + |op(A)|·|x|, the size of the terms of each sum. */
export function addTimesDoubled(
  y: DoubledVector,
  sign: 1 | -1,
  A: CompressedColumns,
  x: DoubledVector,
  op: Op = 'plain',
  terms: Float64Array = new Float64Array(y.high.length),
): Float64Array {
  native.doubledAddProduct(A, op, sign, x.high, x.low, y.high, y.low, terms);
  return terms;
}

/** cᵀx, rounded once. */
export function dotDoubled(c: Float64Array, x: DoubledVector): number {
  return native.doubledDot(c, x.high, x.low);
}
