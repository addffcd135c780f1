// E. D. Andersen and K. D. Andersen, "Presolving in linear programming", Math. Program. 71 (1995).
// The undos go by the signs of duals, never by whether x is at a bound, so they suit interior points.

import { indicesWhere } from '../../core/indices';
import { gather, scatter } from '../../kernels/vectors';
import type { Model, Point, Transformed } from '../model';
import { hasCrossedBounds } from '../bounds';
import { Activity } from './activity';
import { dominatedColumns, dualFixing, emptyColumn, fixColumn } from './column-rules';
import { NONE } from './linked-matrix';
import { reaches, Reduction } from './reduction';
import { boundedRow, emptyRow, singletonRow } from './row-rules';
import { joinSplitColumns } from './split-columns';
import { columnSingleton, doubletonEquation } from './substitutions';

/** How often the whole model is swept for dominated columns, at most. */
const MAX_SWEEPS = 4;
/** Whole lines are read only this many times over, or a chain of small steps could take n² time. */
const MAX_READINGS = 30;

/** A smaller model with the same optimum, or undefined if it is seen to have none. */
export function presolve(model: Model): Transformed<Model> | undefined {
  if (hasCrossedBounds(model)) return undefined;
  const lp = new Reduction(model);
  settle(lp);
  joinSplitColumns(lp);
  settle(lp);
  for (let sweep = 0; sweep < MAX_SWEEPS && !lp.hasNoOptimum; sweep++) {
    dominatedColumns(lp);
    if (lp.changedRows.size === 0) break;
    settle(lp);
  }
  return lp.hasNoOptimum ? undefined : extract(lp);
}

/** Applies the rules to the lines that have changed, until none has. */
function settle(lp: Reduction): void {
  const { changedRows, changedCols } = lp;
  const { rows, cols, values } = lp.A;
  let budget = MAX_READINGS * values.length;
  while (changedRows.size + changedCols.size > 0 && !lp.hasNoOptimum) {
    while (changedCols.size > 0) {
      const j = changedCols.take();
      if (!cols.isRemoved[j]) reduceColumn(lp, j, (budget -= cols.count[j]) > 0);
    }
    while (changedRows.size > 0) {
      const i = changedRows.take();
      if (!rows.isRemoved[i]) reduceRow(lp, i, (budget -= rows.count[i]) > 0);
    }
  }
}

function reduceColumn(lp: Reduction, j: number, mayRead: boolean): void {
  const { rows, cols } = lp.A;
  if (reaches(lp.lower[j], lp.upper[j])) return fixColumn(lp, j, lp.lower[j]);
  if (cols.count[j] === 0) return emptyColumn(lp, j);
  if (!mayRead) return;
  if (lp.isTightened[j] || cols.count[j] === 1) {
    for (let p = cols.first[j]; p !== NONE; p = cols.next[p]) lp.changedRows.add(rows.of[p]);
    lp.isTightened[j] = 0;
  }
  dualFixing(lp, j);
}

function reduceRow(lp: Reduction, i: number, mayRead: boolean): void {
  const { count, isRemoved } = lp.A.rows;
  if (count[i] === 0) return emptyRow(lp, i);
  if (count[i] === 1) return singletonRow(lp, i);
  if (count[i] === 2 && lp.rowLower[i] === lp.rowUpper[i] && doubletonEquation(lp, i)) return;
  if (!mayRead) return;
  const activity = new Activity(lp, i);
  boundedRow(lp, i, activity);
  if (!isRemoved[i] && activity.hasSingleton) columnSingleton(lp, i, activity);
}

/** What remains, as a model of its own. */
function extract(lp: Reduction): Transformed<Model> {
  const { A, c, undos } = lp;
  const rows = indicesWhere(A.rows.isRemoved, (flag: number) => flag === 0);
  const cols = indicesWhere(A.cols.isRemoved, (flag: number) => flag === 0);
  const problem: Model = {
    c: gather(c, cols),
    A: A.compress(rows, cols),
    rowLower: gather(lp.rowLower, rows),
    rowUpper: gather(lp.rowUpper, rows),
    lower: gather(lp.lower, cols),
    upper: gather(lp.upper, cols),
  };
  function restore(point: Point): Point {
    const x = scatter(point.x, cols, c.length);
    const y = scatter(point.y, rows, lp.rowLower.length);
    const solution = { x, y, z: new Float64Array(c.length) };
    for (let k = 0; k < cols.length; k++)
      solution.z[cols[k]] = c[cols[k]] - A.columnDot(cols[k], y);
    for (let k = undos.length - 1; k >= 0; k--) undos[k](solution);
    return { x, y };
  }
  return { problem, offset: lp.offset, restore };
}
