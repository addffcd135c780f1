// When a run fails, two auxiliary programs say why. Each is feasible and bounded by construction.
import { largestMagnitude } from '../kernels/norms';
import { dot } from '../kernels/vectors';
import type { Model, Point } from './model';
import { clamped, isFeasible, provesInfeasible } from './optimality';

export interface Certificate {
  readonly status: 'infeasible' | 'unbounded';
  /** Row multipliers that prove infeasibility, or a ray along which the objective falls for ever. */
  readonly certificate: Float64Array;
  /** The point that misses the rows least; for an unbounded problem, a feasible one. */
  readonly x: Float64Array;
}

/** Solves a model, stopping early at a point that is `enough`. */
export type Solve = (model: Model, enough: (point: Point) => boolean) => Point;

/** Nothing if the model seems to have an optimum after all. */
export function findCertificate(model: Model, tol: number, solve: Solve): Certificate | undefined {
  const own = ({ x, y }: Point): Point => ({ x: clamped(model, x.slice(0, model.c.length)), y });
  const nearest = own(
    solve(
      elastic(model),
      (point) => isFeasible(model, own(point).x, tol) || provesInfeasible(model, own(point), tol),
    ),
  );
  if (provesInfeasible(model, nearest, tol))
    return { status: 'infeasible', certificate: nearest.y, x: nearest.x };
  if (!isFeasible(model, nearest.x, tol)) return undefined;

  const cone = recessionCone(model);
  // The fall must dwarf what missing the rows by so little could buy.
  const isRay = ({ x, y }: Point): boolean =>
    isFeasible(cone, x, tol / 100) &&
    -dot(model.c, x) > 10 * tol * (largestMagnitude(model.c) + largestMagnitude(y));
  const ray = solve(cone, isRay);
  return isRay(ray) ? { status: 'unbounded', certificate: ray.x, x: nearest.x } : undefined;
}

/** Minimise the total by which the rows are missed: A·x + p − q within the row bounds, p, q ≥ 0. */
function elastic({ A, lower, upper, rowLower, rowUpper }: Model): Model {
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
function recessionCone({ c, A, lower, upper, rowLower, rowUpper }: Model): Model {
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
