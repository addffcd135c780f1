// Where the homogeneous method would take too long, two auxiliary programs say why a run failed.
// Each is feasible and bounded by construction.
import type { Model } from './model';

/** Minimise the total by which the rows are missed: A·x + p − q within the row bounds, p, q ≥ 0. */
export function elastic({ A, lower, upper, rowLower, rowUpper }: Model): Model {
  const { rows: m, cols: n } = A;
  const nnz = A.values.length;
  const extended = (given: Float64Array, entry: (k: number) => number): Float64Array =>
    Float64Array.from(
      { length: given.length + 2 * m },
      (_, k) => given[k] ?? entry(k - given.length),
    );
  return {
    c: extended(new Float64Array(n), () => 1),
    A: {
      rows: m,
      cols: n + 2 * m,
      colPtr: Int32Array.from({ length: n + 2 * m + 1 }, (_, j) => A.colPtr[j] ?? nnz + j - n),
      rowIndex: Int32Array.from({ length: nnz + 2 * m }, (_, p) => A.rowIndex[p] ?? (p - nnz) % m),
      values: extended(A.values, (k) => (k < m ? 1 : -1)),
    },
    rowLower,
    rowUpper,
    lower: extended(lower, () => 0),
    upper: extended(upper, () => Infinity),
  };
}

/** The directions in which a feasible point can move for ever, within the unit cube. */
export function recessionCone({ c, A, lower, upper, rowLower, rowUpper }: Model): Model {
  const ofRow = (bound: number): number => (Number.isFinite(bound) ? 0 : bound);
  const ofColumn = (bound: number): number => Math.sign(ofRow(bound));
  return {
    c,
    A,
    rowLower: rowLower.map(ofRow),
    rowUpper: rowUpper.map(ofRow),
    lower: lower.map(ofColumn),
    upper: upper.map(ofColumn),
  };
}
