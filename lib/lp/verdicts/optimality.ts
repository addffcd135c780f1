// How far a point is from optimal in the caller's own problem, so that no transformation can make a
// verdict wrong. Sums are taken in doubled precision, so that no large x can.
import { EPS } from '../../core/floating-point';
import { addTimesDoubled, dotDoubled, doubled } from '../../kernels/doubled';
import { largestMagnitude } from '../../kernels/norms';
import { clamp } from '../bounds';
import type { Point } from '../model';
import type { Scales } from './scales';

/** How far a point is from optimal. Each is relative, and at most `tol` at an optimum. */
export interface LpErrors {
  /** The most by which a row is missed. */
  readonly primal: number;
  /** The largest dual of the wrong sign. */
  readonly dual: number;
  /** The duality gap. */
  readonly gap: number;
}

export interface Assessment {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly objective: number;
  readonly rowValues: Float64Array;
  readonly reducedCosts: Float64Array;
  readonly errors: LpErrors;
  /** The largest of the errors, and infinite in place of NaN. */
  readonly error: number;
  /** Whether x is so large that its last digits decide the rows, and with them the objective. */
  readonly isLostToRounding: boolean;
}

/** A bound is out of sight at this many times the size of the value. */
const FAR = 1e3;
/** Large duals elsewhere raise the size that a reduced cost is relative to, but only this far. */
const MOST_FLOOR = 1e5;
/** Rounding x may move the rows by this share of the data, or else the objective by this share. */
const MOST_BLUR = 1e-3;

/**
 * cᵀx less the dual objective is Σ dual·(value − bound), where a positive dual takes the lower
 * bound. What the missed rows add is counted apart, so that it cannot pay for the rest.
 */
class Gap {
  slack = 0;
  missed = 0;
  /** The largest dual that no bound stands behind, as a share of its size. */
  unpriced = 0;

  constructor(
    private readonly tol: number,
    private readonly negligible: number,
  ) {}

  /** `value` and `low` are the parts of a number in doubled precision. */
  add(dual: number, size: number, value: number, low: number, lower: number, upper: number): void {
    const distance = value - (dual > 0 ? lower : upper) + low;
    const priced = dual * distance;
    const isOutOfSight =
      Math.abs(distance) === Infinity ||
      (priced > this.negligible &&
        Math.abs(distance) > FAR * (1 + Math.abs(value)) &&
        Math.abs(dual) <= this.tol * size);
    if (isOutOfSight) {
      this.unpriced = Math.max(this.unpriced, Math.abs(dual) / size);
      this.slack += Math.abs(dual * value);
    } else if (priced < 0 || lower === upper) {
      this.missed += priced;
    } else {
      this.slack += priced;
    }
  }
}

export function assess(scales: Scales, point: Point, tol: number): Assessment {
  const { A, c, lower, upper, rowLower, rowUpper } = scales.model;
  const x = { high: new Float64Array(A.cols), low: new Float64Array(A.cols) };
  for (let j = 0; j < A.cols; j++) {
    x.high[j] = clamp(point.x[j], lower[j], upper[j]);
    if (!point.low || x.high[j] !== point.x[j]) continue;
    x.low[j] = clamp(point.low.x[j], lower[j] - x.high[j], upper[j] - x.high[j]);
  }
  // Without costs, any feasible point is optimal.
  const y =
    scales.largestCost === 0
      ? doubled(new Float64Array(A.rows))
      : { high: point.y, low: point.low?.y ?? new Float64Array(A.rows) };
  const [values, costs] = [doubled(new Float64Array(A.rows)), doubled(c.slice())];
  const rowTerms = addTimesDoubled(values, 1, A, x);
  const costTerms = addTimesDoubled(costs, -1, A, y, 'adjoint');
  const objective = dotDoubled(c, x);

  const unit = 1 + Math.abs(objective);
  const gap = new Gap(tol, (0.1 * tol * unit) / (A.rows + A.cols));
  const dualSize = Math.max(
    largestMagnitude(y.high),
    scales.largestCost / (scales.largestEntry || 1),
  );
  let [primal, blur] = [0, 0];
  for (let i = 0; i < A.rows; i++) {
    const [value, low, dual] = [values.high[i], values.low[i], y.high[i]];
    const nearest = clamp(value, rowLower[i], rowUpper[i]);
    const miss = Math.abs(value - nearest) - scales.roundingOf(rowTerms[i], nearest);
    primal = Math.max(primal, miss / scales.ofRow(i, nearest));
    const rounding = (EPS / 4) * rowTerms[i];
    if (rounding > MOST_BLUR * (1 + scales.forcedSize)) blur += Math.abs(dual) * rounding;
    if (dual === 0) continue;
    gap.add(dual, Math.min(dualSize, MOST_FLOOR), value, low, rowLower[i], rowUpper[i]);
  }
  for (let j = 0; j < A.cols; j++) {
    const dual = costs.high[j];
    if (dual === 0) continue;
    const size = costTerms[j] + Math.min(scales.columns[j] * dualSize, MOST_FLOOR);
    gap.add(dual, size, x.high[j], x.low[j], lower[j], upper[j]);
  }

  const errors = { primal, dual: gap.unpriced, gap: (gap.slack + Math.abs(gap.missed)) / unit };
  const error = Math.max(errors.primal, errors.dual, errors.gap);
  return {
    x: x.high,
    y: y.high,
    objective,
    rowValues: values.high,
    reducedCosts: costs.high,
    errors,
    error: Number.isNaN(error) ? Infinity : error,
    isLostToRounding: blur > MOST_BLUR * unit,
  };
}
