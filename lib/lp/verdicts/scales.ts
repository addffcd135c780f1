// What counts as small in the caller's own problem.
import { EPS } from '../../core/floating-point';
import { lineSizes } from '../../kernels/interior-point';
import { largestMagnitude } from '../../kernels/norms';
import { forcedSize, largestBound } from '../bounds';
import type { Model } from '../model';

/** The share of its terms that rounding may leave of a sum that should be zero. */
export const ROUNDING = 64 * EPS;
/** A row's tolerance grows with its bound only this far: a timestamp's last digits matter too. */
const MOST_RELATIVE = 1e4;
/** Terms up to this size are ordinary, whatever the bounds. */
const ORDINARY_TERMS = 1e8;
/** A row whose bound is zero may be missed by this many times `tol`, unless its data are tiny. */
const SLACK = 10;

export class Scales {
  /** The largest magnitude in each row of A, and in each column. */
  readonly rows: Float64Array;
  readonly columns: Float64Array;
  readonly largestCost: number;
  readonly largestEntry: number;
  readonly forcedSize: number;
  private readonly least: number;

  constructor(readonly model: Model) {
    ({ rows: this.rows, columns: this.columns } = lineSizes(model.A));
    this.largestCost = largestMagnitude(model.c);
    this.largestEntry = largestMagnitude(this.rows);
    this.forcedSize = forcedSize(model);
    this.least = SLACK * Math.min(largestBound(model, Infinity) || 1, 1);
  }

  /** What a miss of this bound of row i is relative to. */
  ofRow(i: number, bound: number): number {
    return this.least * Math.min(this.rows[i] || 1, 1) + Math.min(Math.abs(bound), MOST_RELATIVE);
  }

  /** The rounding of a row's value. Only the data can raise it, and not an x that has run away. */
  roundingOf(terms: number, bound: number): number {
    const mostTerms = Math.max(this.forcedSize, ORDINARY_TERMS);
    return ROUNDING * Math.max(Math.min(terms, mostTerms), Math.abs(bound));
  }
}
