import { clamp } from '../bounds';
import { Activity } from './activity';
import { NONE } from './linked-matrix';
import { difference, MAX_GROWTH, reaches, type Reduction, type Solution } from './reduction';

/** Solves an equation with two entries for one of its variables, unless that would be unstable. */
export function doubletonEquation(lp: Reduction, i: number): boolean {
  const { A, c, lower, upper } = lp;
  const { rows, cols } = A;
  let p = rows.first[i];
  let q = rows.next[p];
  if (cols.count[cols.of[p]] > cols.count[cols.of[q]]) [p, q] = [q, p];
  // x_j = shift + ratio·x_k, and column j is the shorter.
  const j = cols.of[p];
  const k = cols.of[q];
  const a = A.values[p];
  const shift = lp.rowLower[i] / a;
  const ratio = -A.values[q] / a;
  if (Math.abs(ratio) > MAX_GROWTH || Math.abs(ratio) < 1 / MAX_GROWTH) return false;

  lp.removeRow(i);
  lp.removeColumn(j, shift);
  addColumn(lp, j, ratio, k);
  c[k] = difference(c[k], -ratio * c[j]);
  const belongsToJ = lp.tighten(
    k,
    difference(lower[j], shift) / ratio,
    difference(upper[j], shift) / ratio,
  );
  lp.undos.push(({ x, y, z }: Solution): void => {
    x[j] = shift + ratio * x[k];
    // The merged column's reduced cost is z_k + ratio·z_j. One of the two takes all of it.
    if (belongsToJ(z[k])) {
      z[j] = z[k] / ratio;
      z[k] = 0;
    }
    y[i] = (c[j] - A.columnDot(j, y) - z[j]) / a;
  });
  return true;
}

/** Column k += ratio · column j. */
function addColumn({ A }: Reduction, j: number, ratio: number, k: number): void {
  const { rows, cols } = A;
  for (let p = cols.first[j]; p !== NONE; p = cols.next[p]) {
    const term = ratio * A.values[p];
    const q = A.find(rows.of[p], k);
    if (q === NONE) {
      A.insert(rows.of[p], k, term);
      continue;
    }
    A.values[q] = difference(A.values[q], -term);
    if (A.values[q] === 0) A.delete(q);
  }
}

/** Removes a column that only row i holds: one that is as good as free, or else a slack. */
export function columnSingleton(lp: Reduction, i: number, activity: Activity): void {
  const { rows, cols, values } = lp.A;
  let slack = NONE;
  for (let p = rows.first[i]; p !== NONE; p = rows.next[p]) {
    const j = cols.of[p];
    if (cols.count[j] !== 1) continue;
    if (MAX_GROWTH * Math.abs(values[p]) < activity.largest) continue;
    if (lp.c[j] === 0) slack = p;
    // Were x_j free, y_i would be c_j / a, whose sign tells at which bound the row lies.
    const dual = lp.c[j] / values[p];
    const isLow = dual > 0 || (dual === 0 && lp.rowLower[i] > -Infinity);
    const b = isLow ? lp.rowLower[i] : lp.rowUpper[i];
    if (Number.isFinite(b) && isImpliedFree(lp, p, b, activity)) {
      freeSingleton(lp, p, b);
      return;
    }
  }
  if (slack !== NONE && lp.rowLower[i] === lp.rowUpper[i]) slackSingleton(lp, slack);
}

/** Whether the variable of entry p keeps within its bounds whenever its row equals b. */
function isImpliedFree(lp: Reduction, p: number, b: number, activity: Activity): boolean {
  const { rows, cols, values } = lp.A;
  const j = cols.of[p];
  const least = values[p] * (values[p] > 0 ? lp.lower[j] : lp.upper[j]);
  const most = values[p] * (values[p] > 0 ? lp.upper[j] : lp.lower[j]);
  if (!reaches(b - activity.max(most), least) || !reaches(most, b - activity.min(least))) {
    return false;
  }
  // Taking a huge term out of a sum leaves nothing of the others, so add them up afresh.
  const rest = new Activity(lp, rows.of[p], p);
  return reaches(b - rest.max(), least) && reaches(most, b - rest.min());
}

/** The row, held at b, does nothing but define x_j. Both go, and x_j's cost passes to the rest. */
function freeSingleton(lp: Reduction, pivot: number, b: number): void {
  const { A, c } = lp;
  const { rows, cols } = A;
  const i = rows.of[pivot];
  const j = cols.of[pivot];
  const a = A.values[pivot];
  const dual = c[j] / a;
  lp.removeColumn(j, 0);
  lp.removeRow(i);
  lp.offset += dual * b;
  for (let p = rows.first[i]; p !== NONE; p = rows.next[p]) {
    c[cols.of[p]] = difference(c[cols.of[p]], dual * A.values[p]);
  }
  lp.undos.push(({ x, y }: Solution): void => {
    x[j] = (b - A.rowDot(i, x)) / a;
    y[i] = dual;
  });
}

/**
 * A singleton without cost turns its equation into an inequality. The standard form puts a slack
 * back, so this costs nothing, and the rules for inequalities get their chance.
 */
function slackSingleton(lp: Reduction, pivot: number): void {
  const { rows, cols, values } = lp.A;
  const i = rows.of[pivot];
  const j = cols.of[pivot];
  const a = values[pivot];
  const b = lp.rowLower[i];
  const end = difference(b, a * lp.lower[j]);
  const otherEnd = difference(b, a * lp.upper[j]);
  lp.removeColumn(j, 0);
  lp.setRowBounds(i, Math.min(end, otherEnd), Math.max(end, otherEnd));
  // The row lives on and may change, so this undo needs a copy.
  const columns: number[] = [];
  const coefficients: number[] = [];
  for (let p = rows.first[i]; p !== NONE; p = rows.next[p]) {
    columns.push(cols.of[p]);
    coefficients.push(values[p]);
  }
  lp.undos.push(({ x, y, z }: Solution): void => {
    let rest = 0;
    for (let k = 0; k < columns.length; k++) rest += coefficients[k] * x[columns[k]];
    x[j] = clamp((b - rest) / a, lp.lower[j], lp.upper[j]);
    z[j] = -a * y[i];
  });
}
