// A column is shifted to its lower bound, or mirrored in its upper if it has only that; fixed columns
// go. An inequality gains a slack, which is bounded above when the row is a range. The columns are
// sorted by their kind of bounds, so that each step works on whole runs of a vector.
import { addTimes, dot, scatter } from '../kernels/vectors';
import type { Model, Point, StandardForm, Transformed } from './model';

/** The kinds of column, in their order. */
const [BOXED, SIGNED, FREE, ABSENT] = [0, 1, 2, 3];

/** A column of the model is origin + sign·x, where x is the form's. The sign of a fixed one is 0. */
interface Shifts {
  readonly origin: Float64Array;
  readonly signs: Int8Array;
}

/** The rows that have a bound, and the place of each row among them, or −1. */
interface Rows {
  readonly kept: Int32Array;
  readonly place: Int32Array;
}

export function toStandardForm(model: Model): Transformed<StandardForm> {
  const shifts = shiftsOf(model);
  const rows = boundedRows(model);
  const { sources, ends } = sortedColumns(model);
  const n = sources.length;
  const room = model.A.values.length + rows.kept.length;
  const form = {
    c: new Float64Array(n),
    A: {
      rows: rows.kept.length,
      cols: n,
      colPtr: new Int32Array(n + 1),
      rowIndex: new Int32Array(room),
      values: new Float64Array(room),
    },
    b: rightSides(model, shifts, rows),
    upper: new Float64Array(ends[BOXED]),
    signed: ends[SIGNED],
  };
  writeColumns(model, shifts, rows, sources, form);
  form.A.rowIndex = form.A.rowIndex.subarray(0, form.A.colPtr[n]);
  form.A.values = form.A.values.subarray(0, form.A.colPtr[n]);
  return {
    problem: form,
    offset: dot(model.c, shifts.origin),
    restore: ({ x, y }: Point): Point => ({
      x: unshifted(shifts, sources, x),
      y: scatter(y, rows.kept, model.A.rows),
    }),
  };
}

function shiftsOf({ lower, upper }: Model): Shifts {
  const origin = new Float64Array(lower.length);
  const signs = new Int8Array(lower.length);
  for (let j = 0; j < lower.length; j++) {
    const isMirrored = lower[j] === -Infinity && upper[j] < Infinity;
    const bound = isMirrored ? upper[j] : lower[j];
    origin[j] = bound > -Infinity ? bound : 0;
    if (lower[j] < upper[j]) signs[j] = isMirrored ? -1 : 1;
  }
  return { origin, signs };
}

function unshifted({ origin, signs }: Shifts, sources: Int32Array, x: Float64Array): Float64Array {
  const whole = origin.slice();
  for (let k = 0; k < sources.length; k++)
    if (sources[k] < whole.length) whole[sources[k]] += signs[sources[k]] * x[k];
  return whole;
}

function boundedRows({ rowLower, rowUpper }: Model): Rows {
  const kept = new Int32Array(rowLower.length);
  const place = new Int32Array(rowLower.length).fill(-1);
  let count = 0;
  for (let i = 0; i < place.length; i++) {
    if (rowLower[i] === -Infinity && rowUpper[i] === Infinity) continue;
    place[i] = count;
    kept[count++] = i;
  }
  return { kept: kept.subarray(0, count), place };
}

function kindOf(lower: number, upper: number, withoutBounds: number): number {
  if (!(lower < upper)) return ABSENT;
  if (lower > -Infinity) return upper < Infinity ? BOXED : SIGNED;
  return upper < Infinity ? SIGNED : withoutBounds;
}

/** The source of a column is j, or n + i for the slack of row i. `ends` is by kind. */
function sortedColumns(model: Model): { sources: Int32Array; ends: Int32Array } {
  const { lower, upper, rowLower, rowUpper } = model;
  const [m, n] = [rowLower.length, lower.length];
  const kinds = new Uint8Array(n + m);
  const counts = new Int32Array(ABSENT + 1);
  for (let j = 0; j < n; j++) counts[(kinds[j] = kindOf(lower[j], upper[j], FREE))]++;
  for (let i = 0; i < m; i++) counts[(kinds[n + i] = kindOf(rowLower[i], rowUpper[i], ABSENT))]++;
  const ends = Int32Array.of(0, counts[BOXED], counts[BOXED] + counts[SIGNED]);
  const sources = new Int32Array(n + m - counts[ABSENT]);
  for (let k = 0; k < n + m; k++) if (kinds[k] !== ABSENT) sources[ends[kinds[k]]++] = k;
  return { sources, ends };
}

/** A range is measured from its end nearer to zero, which loses the fewest digits. */
function isFromBelow({ rowLower, rowUpper }: Model, i: number): boolean {
  return Math.abs(rowLower[i]) <= Math.abs(rowUpper[i]);
}

function rightSides(model: Model, { origin }: Shifts, { kept }: Rows): Float64Array {
  const activity = addTimes(new Float64Array(model.A.rows), 1, model.A, origin);
  const b = new Float64Array(kept.length);
  for (let row = 0; row < kept.length; row++) {
    const i = kept[row];
    b[row] = (isFromBelow(model, i) ? model.rowLower[i] : model.rowUpper[i]) - activity[i];
  }
  return b;
}

function writeColumns(
  model: Model,
  { signs }: Shifts,
  { place }: Rows,
  sources: Int32Array,
  form: StandardForm,
): void {
  const { cols, colPtr: starts, rowIndex: rows, values: entries } = model.A;
  const { colPtr, rowIndex, values } = form.A;
  for (let k = 0, nnz = 0; k < sources.length; k++) {
    const j = sources[k];
    const isBoxed = k < form.upper.length;
    if (j >= cols) {
      const i = j - cols;
      rowIndex[nnz] = place[i];
      values[nnz++] = isFromBelow(model, i) ? -1 : 1;
      if (isBoxed) form.upper[k] = model.rowUpper[i] - model.rowLower[i];
    } else {
      for (let p = starts[j], end = starts[j + 1]; p < end; p++) {
        if (place[rows[p]] < 0) continue;
        rowIndex[nnz] = place[rows[p]];
        values[nnz++] = signs[j] * entries[p];
      }
      form.c[k] = signs[j] * model.c[j];
      if (isBoxed) form.upper[k] = model.upper[j] - model.lower[j];
    }
    colPtr[k + 1] = nnz;
  }
}
