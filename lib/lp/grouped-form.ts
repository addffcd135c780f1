// Columns sorted by their kind of bounds, so that each step works on whole runs of a vector.
import { indexRange } from '../core/indices';
import { submatrix } from '../core/sparse-structure';
import { sliced, type SlicedMatrix } from '../kernels/sparse/sliced';
import { gather, scatter } from '../kernels/vectors';
import type { StandardForm, Transformed } from './model';

/** Minimise cᵀx subject to Ax = b, where the first columns have 0 ≤ x, and the very first x ≤ upper. */
export interface GroupedForm {
  readonly c: Float64Array;
  readonly A: SlicedMatrix;
  readonly b: Float64Array;
  /** As long as there are columns with an upper bound. */
  readonly upper: Float64Array;
  /** How many columns are not free. */
  readonly signed: number;
}

export function toGroupedForm({ c, A, b, upper, isFree }: StandardForm): Transformed<GroupedForm> {
  const order = new Int32Array(A.cols);
  let count = 0;
  for (let j = 0; j < A.cols; j++) if (upper[j] < Infinity) order[count++] = j;
  const boxed = count;
  for (let j = 0; j < A.cols; j++) if (!(upper[j] < Infinity) && !isFree[j]) order[count++] = j;
  const signed = count;
  for (let j = 0; j < A.cols; j++) if (isFree[j]) order[count++] = j;
  return {
    problem: {
      c: gather(c, order),
      A: sliced(isRising(order) ? A : submatrix(A, indexRange(A.rows), order)),
      b,
      upper: gather(upper, order.subarray(0, boxed)),
      signed,
    },
    offset: 0,
    restore: ({ x, y }) => ({ x: scatter(x, order, A.cols), y }),
  };
}

function isRising(order: Int32Array): boolean {
  for (let k = 0; k < order.length; k++) if (order[k] !== k) return false;
  return true;
}
