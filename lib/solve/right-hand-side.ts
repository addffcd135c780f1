import type { DenseMatrix } from '../core/block';
import { isList } from '../core/checks';
import { misuse } from '../core/errors';
import { Matrix, toDenseMatrix } from '../core/matrix';
import { type ScaledColumns, scaledColumns, unscaled } from '../kernels/scaling';
import { toCallerUnits, toEquationUnits, type Units } from './units';

/** A caller's b as columns, remembering whether it came as a vector. */
export interface Columns {
  readonly matrix: DenseMatrix;
  readonly isVector: boolean;
}

/** The same, scaled for a method that sees A in these units. */
export interface RightHandSide extends Columns, ScaledColumns {
  readonly units: Units;
}

export function toRightHandSide(b: unknown, rows: number, units: Units = {}): RightHandSide {
  return scaledFor(toColumns(b, rows), units);
}

export function scaledFor({ matrix, isVector }: Columns, units: Units): RightHandSide {
  return { ...scaledColumns('b', toEquationUnits(matrix, units)), isVector, units };
}

/** A caller's b as it is, checked against the rows of A. */
export function toColumns(b: unknown, rows: number): Columns {
  const isVector = isFlat(b);
  const B = isList(b) && b.length === 0 ? new Matrix(0, 1) : toDenseMatrix('b', b);
  if (B.rows !== rows) {
    const expected = `${rows} ${isVector ? 'entries' : 'rows'}, as A has ${rows} rows`;
    throw misuse('ERR_SHAPE', 'b', expected, isVector ? `${B.rows}` : `${B.rows}×${B.cols}`);
  }
  return { matrix: B, isVector };
}

/** A list of numbers, or mathjs's one-dimensional matrix. */
export function isFlat(b: unknown): boolean {
  if (isList(b)) return !isList(b[0]);
  const size: unknown = (b as { size?: unknown } | null | undefined)?.size;
  return typeof size === 'function' && (size.call(b) as number[] | undefined)?.length === 1;
}

/** The solution X of the scaled problem, in the caller's units and in the form that b had. */
export function toSolution<Kind extends DenseMatrix>(
  X: Kind,
  b: RightHandSide,
  exponentOfA: number,
): Float64Array | Kind {
  unscaled('the solution', X, (j) => b.exponents[j] - exponentOfA);
  toCallerUnits('the solution', X, b.units);
  return b.isVector ? X.data : X;
}
