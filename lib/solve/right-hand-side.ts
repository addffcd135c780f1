import { isList } from '../core/checks';
import { misuse } from '../core/errors';
import { Matrix, toDenseMatrix } from '../core/matrix';
import { shielded } from '../core/shielding';
import { type ScaledColumns, scaledColumns, unscaled } from '../kernels/scaling';

/** A caller's b as scaled columns, remembering whether it came as a vector. */
export interface RightHandSide extends ScaledColumns {
  readonly isVector: boolean;
}

/** `callback` is the caller's, if one will run before b is done with. */
export function toRightHandSide(b: unknown, rows: number, callback?: unknown): RightHandSide {
  const { matrix, isVector } = toColumns(b, rows);
  return { ...scaledColumns('b', shielded(matrix, callback)), isVector };
}

/** A caller's b as it is, checked against the rows of A. */
export function toColumns(b: unknown, rows: number): Omit<RightHandSide, 'exponents'> {
  const isVector = isFlat(b);
  const B = isList(b) && b.length === 0 ? new Matrix(0, 1) : toDenseMatrix('b', b);
  if (B.rows !== rows) {
    const expected = `${rows} ${isVector ? 'entries' : 'rows'}, as A has ${rows} rows`;
    throw misuse('ERR_SHAPE', 'b', expected, isVector ? `${B.rows}` : `${B.rows}×${B.cols}`);
  }
  return { matrix: B, isVector };
}

/** A list of numbers, or mathjs's one-dimensional matrix. */
function isFlat(b: unknown): boolean {
  if (isList(b)) return !isList(b[0]);
  const size: unknown = (b as { size?: unknown } | null | undefined)?.size;
  return typeof size === 'function' && (size.call(b) as number[] | undefined)?.length === 1;
}

/** The solution X of the scaled problem, in the caller's units and in the form that b had. */
export function toSolution(
  X: Matrix,
  b: RightHandSide,
  exponentOfA: number,
): Float64Array | Matrix {
  unscaled('the solution', X, (j) => b.exponents[j] - exponentOfA);
  return b.isVector ? X.data : X;
}
