import { clamp } from '../bounds';
import { NONE } from './linked-matrix';
import { difference, type Reduction, type Solution } from './reduction';

/** A reduced cost must keep its sign by this much, relative to its terms, to decide a column. */
const DOMINANCE = 1e-9;

export function fixColumn(lp: Reduction, j: number, value: number): void {
  if (!Number.isFinite(value)) lp.hasNoOptimum = true;
  lp.removeColumn(j, value);
  lp.undos.push(({ x, y, z }: Solution): void => {
    x[j] = value;
    z[j] = lp.c[j] - lp.A.columnDot(j, y);
  });
}

export function emptyColumn(lp: Reduction, j: number): void {
  const { c, lower, upper } = lp;
  if (c[j] === 0) fixColumn(lp, j, clamp(0, lower[j], upper[j]));
  else fixColumn(lp, j, c[j] > 0 ? lower[j] : upper[j]);
}

/** If neither the cost nor any row objects to x_j moving one way, it goes as far as it can. */
export function dualFixing(lp: Reduction, j: number): void {
  const { rows, cols, values } = lp.A;
  let mayFall = lp.c[j] >= 0;
  let mayRise = lp.c[j] <= 0;
  for (let p = cols.first[j]; p !== NONE && (mayFall || mayRise); p = cols.next[p]) {
    const openBelow = lp.rowLower[rows.of[p]] === -Infinity;
    const openAbove = lp.rowUpper[rows.of[p]] === Infinity;
    mayFall &&= values[p] > 0 ? openBelow : openAbove;
    mayRise &&= values[p] > 0 ? openAbove : openBelow;
  }
  if (!mayFall && !mayRise) return;
  const bound = mayFall ? lp.lower[j] : lp.upper[j];
  if (lp.c[j] === 0 && !Number.isFinite(bound)) absorbRows(lp, j, Math.sign(bound));
  else fixColumn(lp, j, bound);
}

/** x_j can go without limit or cost in a direction that helps all its rows, so none of them binds. */
function absorbRows(lp: Reduction, j: number, direction: number): void {
  const { A } = lp;
  const { rows, cols } = A;
  lp.removeColumn(j, 0);
  for (let p = cols.first[j]; p !== NONE; p = cols.next[p]) lp.removeRow(rows.of[p]);
  lp.undos.push(({ x }: Solution): void => {
    x[j] = clamp(0, lp.lower[j], lp.upper[j]);
    for (let p = cols.first[j]; p !== NONE; p = cols.next[p]) {
      const i = rows.of[p];
      const side = direction * A.values[p] > 0 ? lp.rowLower[i] : lp.rowUpper[i];
      const needed = (side - A.rowDot(i, x)) / A.values[p];
      if (direction * (needed - x[j]) > 0) x[j] = needed;
    }
  });
}

/**
 * Fixes the columns whose reduced cost has one sign for all y within `dualBounds`. The sign must be
 * strict, or a singleton could be removed on the strength of the bound that it alone upholds.
 */
export function dominatedColumns(lp: Reduction): void {
  const { rows, cols, values } = lp.A;
  const { low, high } = dualBounds(lp);
  for (let j = 0; j < lp.c.length; j++) {
    if (cols.isRemoved[j]) continue;
    const margin = DOMINANCE * Math.abs(lp.c[j]);
    let least = lp.c[j];
    let most = lp.c[j];
    for (let p = cols.first[j]; p !== NONE; p = cols.next[p]) {
      const a = values[p];
      least = difference(least, a * (a > 0 ? high : low)[rows.of[p]]);
      most = difference(most, a * (a > 0 ? low : high)[rows.of[p]]);
      if (least === -Infinity && most === Infinity) break;
    }
    if (least > margin) fixColumn(lp, j, lp.lower[j]);
    else if (most < -margin) fixColumn(lp, j, lp.upper[j]);
  }
}

/** A missing bound gives a sign to a row's dual, or to a singleton's reduced cost c_j − a·y_i. */
function dualBounds(lp: Reduction): { low: Float64Array; high: Float64Array } {
  const { rows, cols, values } = lp.A;
  const low = new Float64Array(lp.rowLower.length);
  const high = new Float64Array(low.length);
  for (let i = 0; i < low.length; i++) {
    if (lp.rowUpper[i] < Infinity) low[i] = -Infinity;
    if (lp.rowLower[i] > -Infinity) high[i] = Infinity;
  }
  for (let j = 0; j < lp.c.length; j++) {
    if (cols.isRemoved[j] || cols.count[j] !== 1) continue;
    const i = rows.of[cols.first[j]];
    const a = values[cols.first[j]];
    const openAbove = lp.upper[j] === Infinity;
    const openBelow = lp.lower[j] === -Infinity;
    if (a > 0 ? openAbove : openBelow) high[i] = Math.min(high[i], lp.c[j] / a);
    if (a > 0 ? openBelow : openAbove) low[i] = Math.max(low[i], lp.c[j] / a);
  }
  return { low, high };
}
