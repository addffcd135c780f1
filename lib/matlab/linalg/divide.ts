import { asReal } from '../../core/complex/parts';
import { misuse, shapeOf } from '../../core/errors';
import type { Matrix } from '../../core/matrix';
import { entriesOf, isSparse, type RealOperand, withEntries } from '../../core/operand';
import { SparseMatrix } from '../../core/sparse-matrix';
import { withoutZeros } from '../../direct/sparse/rearrange';
import { isAllFinite } from '../../kernels/structure';
import { squareSolver } from '../../solve/backslash/classical';
import { transposeOf } from '../../solve/products';
import { isScalar } from '../arrays/entries';
import { type AnyMatrix, toFull, toMatrix, toScalar, type Value } from '../values';
import { type Like, requireRows, requireSquare, toResult } from './arguments';
import { Decomposition } from './decomposition';
import { automaticSystem, filled, solveOnce, warnOfRcond } from './system';

/** Sparse only if both can be. */
export type Quotient<Left, Right> = Right extends SparseMatrix
  ? Left extends SparseMatrix
    ? SparseMatrix
    : AnyMatrix
  : Matrix;

/**
 * `A\B`. A square A is solved by substitution, Cholesky or LU, with a warning if it is singular or
 * nearly so. Any other gets a basic least-squares solution, with a warning if it lacks full rank.
 */
export function mldivide(A: number, B: number): number;
export function mldivide<Left extends Value | Decomposition, Right extends Value>(
  A: Left,
  B: Right,
): Quotient<Left, Right>;
export function mldivide(A: Value | Decomposition, B: Value): AnyMatrix | number {
  if (typeof A === 'number' && typeof B === 'number') return B / A;
  const right = toMatrix('B', B);
  if (A instanceof Decomposition) return A.solve(requireRows(right, A.MatrixSize[0]));
  const left = toMatrix('A', A);
  if (isScalar(left)) return divideEntries(right, left);
  return solveOnce(left, requireRows(right, left.rows), automaticSystem).X;
}

/** `B/A`, which is `(A'\B')'`. */
export function mrdivide(B: number, A: number): number;
export function mrdivide<Right extends Value, Left extends Value | Decomposition>(
  B: Right,
  A: Left,
): Quotient<Left, Right>;
export function mrdivide(B: Value, A: Value | Decomposition): AnyMatrix | number {
  if (typeof A === 'number' && typeof B === 'number') return B / A;
  const dividend = toMatrix('B', B);
  const columnsOfB = (cols: number): RealOperand => {
    if (dividend.cols === cols) return transposeOf(dividend);
    throw misuse(
      'ERR_SHAPE',
      'B',
      `${cols} columns, as A has (a flat array is a column)`,
      shapeOf(dividend),
    );
  };
  if (A instanceof Decomposition) {
    return toResult(transposeOf(A.transpose().solve(columnsOfB(A.MatrixSize[1]))));
  }
  const divisor = toMatrix('A', A);
  if (isScalar(divisor)) return divideEntries(dividend, divisor);
  const { X } = solveOnce(transposeOf(divisor), columnsOfB(divisor.cols), automaticSystem);
  return toResult(transposeOf(X));
}

function divideEntries(B: AnyMatrix, scalar: AnyMatrix): AnyMatrix {
  const divisor = toScalar('A', scalar);
  const divided = <Kind extends RealOperand>(A: Kind): Kind =>
    withEntries(
      A,
      entriesOf(A).map((value) => value / divisor),
    );
  if (!isSparse(B)) return divided(B);
  // Division by 0 or NaN turns the zeros into NaN.
  return divisor ? withoutZeros(divided(B)) : SparseMatrix.from(divided(toFull('B', B)));
}

/** The inverse of a square matrix, with a warning if it is singular or nearly so. */
export function inv(A: number): number;
export function inv<Argument extends Value>(A: Argument): Like<Argument>;
export function inv(A: Value): AnyMatrix | number {
  const X = invert(requireSquare('A', toMatrix('A', A)));
  return typeof A === 'number' ? X.get(0, 0) : X;
}

function invert(A: AnyMatrix): AnyMatrix {
  const everywhere = (value: number): AnyMatrix => {
    const X = filled(A.rows, A.cols, value);
    return isSparse(A) ? SparseMatrix.from(X) : X;
  };
  if (A.rows === 0) return everywhere(0);
  if (!isAllFinite(A)) {
    warnOfRcond(NaN);
    return everywhere(NaN);
  }
  const { solver } = squareSolver(A);
  try {
    warnOfRcond(solver.rcond);
    const X = solver.inverse() ?? everywhere(Infinity);
    return isSparse(X) ? withoutZeros(X) : asReal(X);
  } finally {
    solver.release?.();
  }
}
