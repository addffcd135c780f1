// The form that the homogeneous method works on. No variable is shifted, and the scaling is by
// powers of two, so it is the caller's problem to the last bit.
import type { CompressedColumns } from '../../core/sparse-matrix';
import { besideDiagonal } from '../../core/sparse-structure';
import type { DoubledVector } from '../../kernels/doubled';
import { largestMagnitude } from '../../kernels/norms';
import { addTimes } from '../../kernels/vectors';
import { clamp } from '../bounds';
import { nearestPowerOfTwo, scaleEntries, scalingFactors } from '../equilibrate';
import type { Model, Point } from '../model';

/** Minimise cᵀv subject to Mv = 0 and lower ≤ v ≤ upper, with M = [A −I] and v = (x, Ax). */
export interface BoundedForm {
  readonly c: Float64Array;
  readonly M: CompressedColumns;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Within the bounds, and near zero. */
  readonly start: Float64Array;
  /** The form's objective times this is the model's. */
  readonly unit: number;
  restore(v: DoubledVector, y: DoubledVector): Point;
}

export function toBoundedForm(model: Model): BoundedForm {
  const { rows: m, cols: n, colPtr, rowIndex } = model.A;
  const { row, column } = scalingFactors(model.A, model.c);
  const A = { rows: m, cols: n, colPtr, rowIndex, values: model.A.values.slice() };
  scaleEntries(A, row, column);
  const joined = (ofColumns: Float64Array, ofRows: Float64Array): Float64Array =>
    new Float64Array(n + m).map((_, k) =>
      k < n ? ofColumns[k] / column[k] : ofRows[k - n] * row[k - n],
    );
  const lower = joined(model.lower, model.rowLower);
  const upper = joined(model.upper, model.rowUpper);
  const c = new Float64Array(n + m).map((_, k) => (k < n ? model.c[k] * column[k] : 0));

  const start = lower.map((bound, k) => clamp(0, bound, upper[k]));
  const values = addTimes(new Float64Array(m), 1, A, start.subarray(0, n));
  values.forEach((value, i) => (start[n + i] = clamp(value, lower[n + i], upper[n + i])));
  // The unit of v is what the start misses the rows by. Far bounds have no say in it.
  const misses = values.map((value, i) => value - start[n + i]);
  const room = lower.map((bound, k) =>
    Math.min(start[k] - bound || Infinity, upper[k] - start[k] || Infinity),
  );
  const primalUnit = nearestPowerOfTwo(medianSize(misses) || Math.min(medianSize(room), 1));
  // Duals that start too small would drive v far out along a wide optimal face.
  const dualUnit = nearestPowerOfTwo(largestMagnitude(c));
  const inUnits = (value: number): number => value / primalUnit;
  const unscaled = (part: Float64Array, factors: Float64Array, unit: number): Float64Array =>
    factors.map((factor, k) => part[k] * factor * unit);
  return {
    c: c.map((cost) => cost / dualUnit),
    M: besideDiagonal(A, -1),
    lower: lower.map(inUnits),
    upper: upper.map(inUnits),
    start: start.map(inUnits),
    unit: primalUnit * dualUnit,
    restore: (v, y) => ({
      x: unscaled(v.high, column, primalUnit),
      y: unscaled(y.high, row, dualUnit),
      low: { x: unscaled(v.low, column, primalUnit), y: unscaled(y.low, row, dualUnit) },
    }),
  };
}

/** Of the finite entries that are not zero; 0 without any. */
function medianSize(values: Float64Array): number {
  const sizes = values.map(Math.abs).filter((size) => size > 0 && size < Infinity);
  return sizes.sort()[(sizes.length - 1) >> 1] ?? 0;
}
