// Verdicts, all on the caller's own problem, so that no transformation can make one wrong.
import { EPS } from '../core/floating-point';
import { largestMagnitude } from '../kernels/norms';
import { addTimes, dot } from '../kernels/vectors';
import type { Model, Point } from './model';

/** Constraints may be missed by this many times `tol`, relative to their bound. */
const SLACK = 10;

export function clamped({ lower, upper }: Model, x: Float64Array): Float64Array {
  const within = new Float64Array(x.length);
  for (let j = 0; j < x.length; j++) within[j] = Math.min(Math.max(x[j], lower[j]), upper[j]);
  return within;
}

export function hasCrossedBounds({ lower, upper, rowLower, rowUpper }: Model): boolean {
  return anyCrossed(lower, upper) || anyCrossed(rowLower, rowUpper);
}

function anyCrossed(lower: Float64Array, upper: Float64Array): boolean {
  for (let k = 0; k < lower.length; k++) {
    if (lower[k] > upper[k] || lower[k] === Infinity || upper[k] === -Infinity) return true;
  }
  return false;
}

export function reducedCosts({ A, c }: Model, y: Float64Array): Float64Array {
  return addTimes(c.slice(), -1, A, y, 'adjoint');
}

/** Whether x, which is within its bounds, meets the rows. */
export function isFeasible(
  { A, rowLower, rowUpper }: Model,
  x: Float64Array,
  tol: number,
): boolean {
  const [activity, terms] = [new Float64Array(A.rows), new Float64Array(A.rows)];
  for (let j = 0; j < A.cols; j++) {
    for (let p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) {
      activity[A.rowIndex[p]] += A.values[p] * x[j];
      terms[A.rowIndex[p]] += Math.abs(A.values[p] * x[j]);
    }
  }
  for (let i = 0; i < A.rows; i++) {
    const nearest = Math.min(Math.max(activity[i], rowLower[i]), rowUpper[i]);
    const allowed = SLACK * tol * (1 + Math.abs(nearest)) + 64 * EPS * terms[i];
    if (!(Math.abs(activity[i] - nearest) <= allowed)) return false;
  }
  return true;
}

/** The rows, or the columns. A dual prices the lower bound if it is positive, and else the upper. */
type PricedBounds = Record<'duals' | 'values' | 'lower' | 'upper', Float64Array>;

function rowsAndColumns(model: Model, { x, y }: Point): PricedBounds[] {
  const activity = addTimes(new Float64Array(y.length), 1, model.A, x);
  return [
    { duals: y, values: activity, lower: model.rowLower, upper: model.rowUpper },
    { duals: reducedCosts(model, y), values: x, lower: model.lower, upper: model.upper },
  ];
}

/**
 * cᵀx less the dual objective is Σ dual·(value − bound). A dual whose bound is infinite should be zero;
 * it must be small, and is priced at the size of the value.
 */
export function isOptimal(model: Model, point: Point, tol: number): boolean {
  let priced = 0;
  let doubt = 0;
  let wrongSign = 0;
  for (const { duals, values, lower, upper } of rowsAndColumns(model, point)) {
    for (let k = 0; k < duals.length; k++) {
      if (duals[k] === 0) continue;
      const bound = duals[k] > 0 ? lower[k] : upper[k];
      if (Number.isFinite(bound)) {
        priced += duals[k] * (values[k] - bound);
      } else {
        wrongSign = Math.max(wrongSign, Math.abs(duals[k]));
        doubt += Math.abs(duals[k] * values[k]);
      }
    }
  }
  const gap = Math.abs(priced) + doubt;
  return (
    gap <= 4 * tol * (1 + Math.abs(dot(model.c, point.x))) &&
    wrongSign <= SLACK * tol * (1 + largestMagnitude(model.c)) &&
    isFeasible(model, point.x, tol)
  );
}

/**
 * Farkas: with d = −Aᵀy, any feasible point has 0 = yᵀAx + dᵀx ≥ Σ dual·bound. So a positive sum
 * proves that there is none. Duals on infinite bounds are priced against it, at many times x.
 */
export function provesInfeasible(model: Model, point: Point, tol: number): boolean {
  let [sum, doubt] = [0, SLACK * tol * largestMagnitude(point.y)];
  const costless = { ...model, c: new Float64Array(model.c.length) };
  for (const { duals, values, lower, upper } of rowsAndColumns(costless, point)) {
    for (let k = 0; k < duals.length; k++) {
      if (duals[k] === 0) continue;
      const bound = duals[k] > 0 ? lower[k] : upper[k];
      if (Number.isFinite(bound)) {
        sum += duals[k] * bound;
        doubt += 1e3 * EPS * Math.abs(duals[k] * bound);
      } else {
        doubt += 100 * Math.abs(duals[k]) * (1 + Math.abs(values[k]));
      }
    }
  }
  return sum > doubt;
}
