import type { DenseMatrix } from '../core/block';
import { isList } from '../core/checks';
import { toAnyDenseMatrix } from '../core/complex/matrix';
import { asComplex, joinParts, splitParts } from '../core/complex/parts';
import { holdsComplex, type Stored } from '../core/complex/scalar';
import { misuse } from '../core/errors';
import { Matrix, toDenseMatrix } from '../core/matrix';
import { requireDenseRoom } from '../core/memory';
import type { Decomposition } from '../direct/decomposition/decomposition';
import { requireFinite, type ScaledColumns, scaledColumns, unscaled } from '../kernels/scaling';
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

/** A caller's real b as it is, checked against the rows of A. */
export function toColumns(
  b: unknown,
  rows: number,
  read: typeof toAnyDenseMatrix = toDenseMatrix,
): Columns {
  const isVector = isFlat(b);
  const B = isList(b) && b.length === 0 ? new Matrix(0, 1) : read('b', b);
  if (B.rows !== rows) {
    const expected = `${rows} ${isVector ? 'entries' : 'rows'}, as A has ${rows} rows`;
    throw misuse('ERR_SHAPE', 'b', expected, isVector ? `${B.rows}` : `${B.rows}×${B.cols}`);
  }
  return { matrix: B, isVector };
}

/** The same for a call that takes complex input. Beside a complex A, b is made complex. */
export function toAnyColumns(b: unknown, A: Stored): Columns {
  const given = toColumns(b, A.rows, toAnyDenseMatrix);
  if (!holdsComplex(A) && !holdsComplex(given.matrix)) return given;
  return { matrix: asComplex(given.matrix), isVector: false };
}

/** For a real A, the two parts of a complex b are right-hand sides of their own. */
export function asRealColumns({ matrix }: Columns): Columns {
  requireFinite('b', matrix);
  return { matrix: splitParts(matrix), isVector: false };
}

/** A†b for a caller's b of either scalar, where A is 2^exponent times the matrix that D stands for. */
export function solveFor(
  b: unknown,
  D: Decomposition,
  exponent: number,
  units: Units = {},
): Float64Array | DenseMatrix {
  const given = toAnyColumns(b, D);
  const isSplit = holdsComplex(given.matrix) && !holdsComplex(D);
  const rhs = scaledFor(isSplit ? asRealColumns(given) : given, units);
  requireDenseRoom(D.cols, rhs.matrix.cols, 1, D.scalar);
  const X = toSolution(D.solve(rhs.matrix), rhs, exponent);
  return isSplit ? joinParts(X as DenseMatrix) : X;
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
