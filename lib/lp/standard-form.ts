// A column is shifted to its lower bound, or mirrored in its upper if it has only that; fixed columns
// go. An inequality gains a slack, which is bounded above when the row is a range.
import { addTimes, dot, scatter } from '../kernels/vectors';
import type { Model, Point, StandardForm, Transformed } from './model';

/** A column of the model is origin + sign·x, where x is the form's. The sign of a fixed one is 0. */
interface Shifts {
  readonly origin: Float64Array;
  readonly signs: Int8Array;
  readonly kept: number;
}

/** The rows that have a bound, and the place of each row among them, or −1. */
interface Rows {
  readonly kept: Int32Array;
  readonly place: Int32Array;
  readonly inequalities: number;
}

export function toStandardForm(model: Model): Transformed<StandardForm> {
  const shifts = shiftsOf(model);
  const rows = boundedRows(model);
  const m = rows.kept.length;
  const n = shifts.kept + rows.inequalities;
  const room = model.A.values.length + rows.inequalities;
  const form = {
    c: new Float64Array(n),
    A: {
      rows: m,
      cols: n,
      colPtr: new Int32Array(n + 1),
      rowIndex: new Int32Array(room),
      values: new Float64Array(room),
    },
    b: new Float64Array(m),
    upper: new Float64Array(n),
    isFree: new Uint8Array(n),
  };
  writeColumns(model, shifts, rows, form);
  writeRows(model, shifts, rows, form);
  form.A.rowIndex = form.A.rowIndex.subarray(0, form.A.colPtr[n]);
  form.A.values = form.A.values.subarray(0, form.A.colPtr[n]);
  return {
    problem: form,
    offset: dot(model.c, shifts.origin),
    restore: ({ x, y }: Point): Point => ({
      x: unshifted(shifts, x),
      y: scatter(y, rows.kept, model.A.rows),
    }),
  };
}

function shiftsOf({ lower, upper }: Model): Shifts {
  const origin = new Float64Array(lower.length);
  const signs = new Int8Array(lower.length);
  let kept = 0;
  for (let j = 0; j < lower.length; j++) {
    const isMirrored = lower[j] === -Infinity && upper[j] < Infinity;
    const bound = isMirrored ? upper[j] : lower[j];
    origin[j] = bound > -Infinity ? bound : 0;
    if (!(lower[j] < upper[j])) continue;
    signs[j] = isMirrored ? -1 : 1;
    kept++;
  }
  return { origin, signs, kept };
}

function unshifted({ origin, signs }: Shifts, x: Float64Array): Float64Array {
  const whole = origin.slice();
  for (let j = 0, k = 0; j < whole.length; j++) if (signs[j] !== 0) whole[j] += signs[j] * x[k++];
  return whole;
}

function boundedRows({ rowLower, rowUpper }: Model): Rows {
  const kept = new Int32Array(rowLower.length);
  const place = new Int32Array(rowLower.length).fill(-1);
  let count = 0;
  let inequalities = 0;
  for (let i = 0; i < place.length; i++) {
    if (rowLower[i] === -Infinity && rowUpper[i] === Infinity) continue;
    if (rowLower[i] < rowUpper[i]) inequalities++;
    place[i] = count;
    kept[count++] = i;
  }
  return { kept: kept.subarray(0, count), place, inequalities };
}

function writeColumns(
  { c, A, lower, upper }: Model,
  { signs }: Shifts,
  { place }: Rows,
  form: StandardForm,
): void {
  const { colPtr, rowIndex, values } = form.A;
  for (let j = 0, k = 0, nnz = 0; j < A.cols; j++) {
    if (signs[j] === 0) continue;
    for (let p = A.colPtr[j], end = A.colPtr[j + 1]; p < end; p++) {
      const i = place[A.rowIndex[p]];
      if (i < 0) continue;
      rowIndex[nnz] = i;
      values[nnz++] = signs[j] * A.values[p];
    }
    form.c[k] = signs[j] * c[j];
    form.upper[k] = upper[j] - lower[j];
    form.isFree[k] = lower[j] === -Infinity && upper[j] === Infinity ? 1 : 0;
    colPtr[++k] = nnz;
  }
}

/** The right-hand sides, and the slacks after the model's own columns. */
function writeRows(
  { A, rowLower, rowUpper }: Model,
  shifts: Shifts,
  { kept }: Rows,
  form: StandardForm,
): void {
  const { colPtr, rowIndex, values } = form.A;
  const activity = addTimes(new Float64Array(A.rows), 1, A, shifts.origin);
  for (let row = 0, k = shifts.kept; row < kept.length; row++) {
    const i = kept[row];
    // A range is measured from its end nearer to zero, which loses the fewest digits.
    const isFromBelow = Math.abs(rowLower[i]) <= Math.abs(rowUpper[i]);
    form.b[row] = (isFromBelow ? rowLower[i] : rowUpper[i]) - activity[i];
    if (!(rowLower[i] < rowUpper[i])) continue;
    rowIndex[colPtr[k]] = row;
    values[colPtr[k]] = isFromBelow ? -1 : 1;
    form.upper[k] = rowUpper[i] - rowLower[i];
    colPtr[k + 1] = colPtr[k] + 1;
    k++;
  }
}
