import type { Model, Point } from '../model';
import { LinkedMatrix, NONE } from './linked-matrix';

/** A relative difference below this is taken for rounding error. */
const ROUNDING = 1e-13;
/** Bounds may cross by this, relative to 1 + their size, before a model counts as infeasible. */
const FEASIBILITY = 1e-9;
/** The most by which one substitution may magnify an error. */
export const MAX_GROWTH = 1e3;

/** A point and its reduced costs z, in the original numbering. Zero until restored. */
export interface Solution extends Point {
  readonly z: Float64Array;
}

/** Turns an optimum of the model after a rule into an optimum of the model before it. */
export type Undo = (solution: Solution) => void;

/** The lines that have changed since the rules last saw them. All have, at first. */
export class WorkList {
  private readonly isListed: Uint8Array;
  private readonly lines: Int32Array;
  size: number;

  constructor(count: number) {
    this.isListed = new Uint8Array(count).fill(1);
    this.lines = new Int32Array(count);
    for (let k = 0; k < count; k++) this.lines[k] = count - 1 - k;
    this.size = count;
  }

  add(line: number): void {
    if (this.isListed[line]) return;
    this.isListed[line] = 1;
    this.lines[this.size++] = line;
  }

  take(): number {
    const line = this.lines[--this.size];
    this.isListed[line] = 0;
    return line;
  }
}

/** A model in the course of being reduced, and the edits that rules are made of. */
export class Reduction {
  readonly A: LinkedMatrix;
  readonly c: Float64Array;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly changedRows: WorkList;
  readonly changedCols: WorkList;
  /** Columns whose rows have yet to be told of a tighter bound. */
  readonly isTightened: Uint8Array;
  readonly undos: Undo[] = [];
  offset = 0;
  /** Set on a sign of infeasibility or unboundedness. The rest means nothing from then on. */
  hasNoOptimum = false;

  constructor(model: Model) {
    this.A = new LinkedMatrix(model.A);
    this.c = model.c.slice();
    this.rowLower = model.rowLower.slice();
    this.rowUpper = model.rowUpper.slice();
    this.lower = model.lower.slice();
    this.upper = model.upper.slice();
    this.changedRows = new WorkList(model.A.rows);
    this.changedCols = new WorkList(model.A.cols);
    this.isTightened = new Uint8Array(model.A.cols);
  }

  /** Its dual is zero, unless an undo sets it. */
  removeRow(i: number): void {
    const { rows, cols } = this.A;
    rows.isRemoved[i] = 1;
    for (let p = rows.first[i]; p !== NONE; p = rows.next[p]) {
      cols.unlink(p);
      this.changedCols.add(cols.of[p]);
    }
  }

  /** Removes column j, moving `value` times it into the row bounds and the offset. */
  removeColumn(j: number, value: number): void {
    const { rows, cols, values } = this.A;
    cols.isRemoved[j] = 1;
    this.offset += this.c[j] * value;
    for (let p = cols.first[j]; p !== NONE; p = cols.next[p]) {
      const i = rows.of[p];
      rows.unlink(p);
      this.rowLower[i] = difference(this.rowLower[i], values[p] * value);
      this.rowUpper[i] = difference(this.rowUpper[i], values[p] * value);
      this.changedRows.add(i);
    }
  }

  /** Gives row i other bounds. */
  setRowBounds(i: number, low: number, high: number): void {
    const { rows, cols } = this.A;
    this.rowLower[i] = low;
    this.rowUpper[i] = high;
    for (let p = rows.first[i]; p !== NONE; p = rows.next[p]) this.changedCols.add(cols.of[p]);
  }

  /**
   * Intersects the bounds of x_j with the interval between two ends, in either order. Returns a test
   * of whether a reduced cost belongs to a bound that came from them.
   */
  tighten(j: number, end: number, otherEnd: number): (z: number) => boolean {
    const { lower, upper } = this;
    const low = Math.min(end, otherEnd);
    const high = Math.max(end, otherEnd);
    if (exceeds(low, upper[j]) || exceeds(lower[j], high)) this.hasNoOptimum = true;
    const raises = low > lower[j];
    const lowers = high < upper[j];
    if (raises) lower[j] = Math.min(low, upper[j]);
    if (lowers) upper[j] = Math.max(high, lower[j]);
    if (raises || lowers) this.isTightened[j] = 1;
    this.changedCols.add(j);
    return (z: number): boolean => (z > 0 ? raises : lowers);
  }
}

/** a − b, or zero if nothing but rounding error is left. */
export function difference(a: number, b: number): number {
  return Math.abs(a - b) < ROUNDING * Math.abs(a) ? 0 : a - b;
}

/** Whether a > b by too much to be forgiven. */
export function exceeds(a: number, b: number): boolean {
  return a - b > FEASIBILITY * (1 + Math.min(Math.abs(a), Math.abs(b)));
}

/** Whether a ≥ b, up to rounding. */
export function reaches(a: number, b: number): boolean {
  return a >= b || difference(a, b) === 0;
}
