// Models that are easier to solve than the caller's, and most likely have the same optimum.
import { EPS } from '../core/floating-point';
import type { CompressedColumns } from '../core/sparse-matrix';
import { lineSizes } from '../kernels/interior-point';
import { forcedSize, largestBound } from './bounds';
import type { Model } from './model';

/** A bound of this size may be a stand-in for none, if it is `FAR_RATIO` times the other data. */
const LEAST_FAR = 1e6;
const FAR_RATIO = 100;
/** What computing the data may have left, as cos(π/2) is left where zero belongs. */
const RESIDUE = 8 * EPS;

/**
 * The model without the bounds that lie far beyond all else. The standard form
 * measures a variable from its bound, and they would take its digits.
 */
export function withoutFarBounds(model: Model): Model {
  const { lower, upper, rowLower, rowUpper } = model;
  const near = Math.max(forcedSize(model), largestBound(model, LEAST_FAR));
  const least = Math.max(LEAST_FAR, FAR_RATIO * near);
  if (largestBound(model, Infinity) < least) return model;
  const opened = (bound: number): number => (Math.abs(bound) < least ? bound : bound * Infinity);
  return {
    ...model,
    lower: lower.map(opened),
    upper: upper.map(opened),
    rowLower: rowLower.map(opened),
    rowUpper: rowUpper.map(opened),
  };
}

export function withoutResidues(model: Model): Model {
  const A = withoutTinyEntries(model.A, model.c, RESIDUE);
  return A === model.A ? model : { ...model, A };
}

/** With room in each row for the rounding of its data, which may have left no feasible point. */
export function loosened(model: Model): Model {
  const room = (bound: number): number => RESIDUE * (1 + Math.abs(bound));
  return {
    ...withoutResidues(model),
    rowLower: model.rowLower.map((bound) => bound - room(bound)),
    rowUpper: model.rowUpper.map((bound) => bound + room(bound)),
  };
}

/**
 * Zeroes the entries below this share of the largest in both their row and their column. A cost
 * counts as an entry, since a column may hold nothing else that is not tiny.
 */
export function withoutTinyEntries(
  A: CompressedColumns,
  c: Float64Array,
  share: number,
): CompressedColumns {
  const { rows, cols, colPtr, rowIndex } = A;
  const sizes = lineSizes(A);
  if (sizes.leastShare >= share) return A;
  const values = A.values.slice();
  for (let j = 0; j < cols; j++) {
    const ofColumn = Math.max(sizes.columns[j], Math.abs(c[j]));
    for (let p = colPtr[j]; p < colPtr[j + 1]; p++)
      if (Math.abs(values[p]) < share * Math.min(sizes.rows[rowIndex[p]], ofColumn)) values[p] = 0;
  }
  return { rows, cols, colPtr, rowIndex, values };
}
