// The methods see n + p variables z = (x, Cx), each between two bounds, in units in which the
// columns of A, the rows of C and the right-hand side all have about length 1. Every factor is a
// power of two, so this is the caller's problem exactly.
import { isList, toDoubles } from '../../core/checks';
import { GinvError, misuse, shapeOf } from '../../core/errors';
import { exponentOf, timesPowerOfTwo } from '../../core/floating-point';
import { Matrix, type VectorLike } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import {
  columnStart,
  entriesOf,
  type RealOperand,
  toOperand,
  withEntries,
} from '../../core/operand';
import { type CompressedColumns, SparseMatrix } from '../../core/sparse-matrix';
import { columnNorms } from '../../kernels/blas';
import { largestMagnitude } from '../../kernels/norms';
import { requireFinite, rescale } from '../../kernels/scaling';
import { zeros } from '../../kernels/zeros';
import { toColumns } from '../../solve/right-hand-side';
import type { Constraints } from './interface';

export interface Bounds {
  /** Of x, and then of the rows. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export interface Problem extends Bounds {
  readonly A: RealOperand;
  readonly b: Float64Array;
  readonly C: CompressedColumns;
  /** The caller's variable v is this problem's, times 2^units[v]. */
  readonly units: Int32Array;
  /** The same for b. */
  readonly unit: number;
  /** In the caller's units. */
  readonly given: Bounds;
}

/** x, and a multiplier for each row of C. */
export interface Point {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export function clamp({ lower, upper }: Bounds, v: number, value: number): number {
  return Math.max(lower[v], Math.min(upper[v], value));
}

/** The shortest x within its bounds. */
export function origin(problem: Problem): Point {
  const x = new Float64Array(problem.A.cols).map((_, j) => clamp(problem, j, 0));
  return { x, y: new Float64Array(problem.C.rows) };
}

/** Shares no storage with the arguments, but for the pattern of a sparse A. */
export function toProblem(A: RealOperand, rhs: unknown, constraints: Constraints): Problem {
  const n = A.cols;
  const { matrix: b } = toColumns(rhs, A.rows);
  if (b.cols !== 1) throw misuse('ERR_SHAPE', 'b', 'one right-hand side', shapeOf(b));
  requireFinite('b', b);
  const C = toRows(constraints, n);
  requireDenseRoom(n + C.rows, 1, 16);
  const given = {
    lower: joined(constraints, ['lower', 'rowLower'], C, -Infinity),
    upper: joined(constraints, ['upper', 'rowUpper'], C, Infinity),
  };

  const units = new Int32Array(n + C.rows);
  const S = withUnitColumns(A, units);
  scaleRows(C, units);
  // The bounds may force a larger x than b asks for.
  let unit = b.data.some(Boolean) ? exponentOf(largestMagnitude(b.data)) : -Infinity;
  units.forEach((exponent, v) => {
    const forced = Math.abs(clamp(given, v, 0));
    if (forced > 0) unit = Math.max(unit, exponentOf(forced) - exponent);
  });
  if (unit === -Infinity) unit = 0;
  units.forEach((exponent, v) => (units[v] = exponent + unit));
  const [lower, upper] = [given.lower, given.upper].map((bounds) =>
    bounds.map((bound, v) => timesPowerOfTwo(bound, -units[v])),
  );
  return { A: S, b: rescale(b.data.slice(), -unit), C, lower, upper, units, unit, given };
}

/** Also sets the units of x. */
function withUnitColumns(A: RealOperand, units: Int32Array): RealOperand {
  const norms = columnNorms(A);
  if (!norms.every(Number.isFinite)) requireFinite('A', A);
  const longest = largestMagnitude(norms) || 1;
  const from = entriesOf(A);
  const to = zeros(from.length, 1).data;
  for (let j = 0; j < A.cols; j++) {
    const exponent = (units[j] = -exponentOf(norms[j] || longest));
    // In two steps, since 2^exponent itself may be out of range.
    const first = timesPowerOfTwo(1, exponent >> 1);
    const second = timesPowerOfTwo(1, exponent - (exponent >> 1));
    const end = columnStart(A, j + 1);
    for (let p = columnStart(A, j); p < end; p++) to[p] = from[p] * first * second;
  }
  return withEntries(A, to);
}

/** Takes C to the units of x, and sets those of its rows. */
function scaleRows({ rows, cols, colPtr, rowIndex, values }: CompressedColumns, units: Int32Array) {
  const largest = new Float64Array(rows).fill(-Infinity);
  for (let j = 0; j < cols; j++) {
    for (let p = colPtr[j]; p < colPtr[j + 1]; p++) {
      if (values[p] === 0) continue;
      const exponent = exponentOf(Math.abs(values[p])) + units[j];
      largest[rowIndex[p]] = Math.max(largest[rowIndex[p]], exponent);
    }
  }
  largest.forEach((exponent, i) => (units[cols + i] = exponent > -Infinity ? exponent : 0));
  for (let j = 0; j < cols; j++) {
    for (let p = colPtr[j]; p < colPtr[j + 1]; p++)
      values[p] = timesPowerOfTwo(values[p], units[j] - units[cols + rowIndex[p]]);
  }
}

function toRows({ C, rowLower, rowUpper }: Constraints, n: number): CompressedColumns {
  const hasLimits = rowLower !== undefined || rowUpper !== undefined;
  if (C === undefined && hasLimits)
    throw misuse('ERR_OPTION', 'options.C', 'the matrix that rowLower and rowUpper bound', 'none');
  const isEmpty = C === undefined || (isList(C) && C.length === 0);
  const rows = isEmpty ? new Matrix(0, n) : toOperand('options.C', C);
  if (rows.cols !== n)
    throw misuse('ERR_SHAPE', 'options.C', `${n} columns, as A has`, shapeOf(rows));
  if (rows.rows > 0 && !hasLimits)
    throw misuse('ERR_OPTION', 'options.C', 'rowLower or rowUpper beside it', 'neither');
  requireFinite('options.C', rows);
  return SparseMatrix.from(rows as Matrix | SparseMatrix);
}

function joined(
  constraints: Constraints,
  [ofX, ofRows]: ['lower', 'rowLower'] | ['upper', 'rowUpper'],
  { rows, cols }: CompressedColumns,
  none: number,
): Float64Array {
  const bounds = new Float64Array(cols + rows).fill(none);
  fillBounds(bounds.subarray(0, cols), ofX, constraints[ofX] ?? none, none);
  fillBounds(bounds.subarray(cols), ofRows, constraints[ofRows] ?? none, none);
  return bounds;
}

function fillBounds(bounds: Float64Array, name: string, given: number | VectorLike, none: number) {
  const values = toDoubles(`options.${name}`, typeof given === 'number' ? [given] : given);
  const bad = values.findIndex((value) => !Number.isFinite(value) && value !== none);
  if (bad >= 0) {
    const place = `options.${name}${typeof given === 'number' ? '' : `[${bad}]`}`;
    throw misuse('ERR_NOT_FINITE', place, `a finite number or ${none}`, `${values[bad]}`);
  }
  if (typeof given === 'number') bounds.fill(given);
  else if (values.length === bounds.length) bounds.set(values);
  else {
    const each = name.startsWith('row') ? 'row of C' : 'column of A';
    const expected = `a number, or ${bounds.length} entries, one for each ${each}`;
    throw misuse('ERR_SHAPE', `options.${name}`, expected, `${values.length}`);
  }
}

/** x in the caller's units. A bound that was met is met there too, even if scaling rounded it. */
export function toCallerUnits(problem: Problem, x: Float64Array): Float64Array {
  const { lower, upper, given, units } = problem;
  const result = x.map((value, j) => {
    if (value === lower[j]) return given.lower[j];
    if (value === upper[j]) return given.upper[j];
    return clamp(given, j, timesPowerOfTwo(value, units[j]));
  });
  if (result.every(Number.isFinite)) return result;
  const message = 'the solution has entries beyond the range of doubles; rescale the input';
  throw new GinvError('ERR_OVERFLOW', message);
}
