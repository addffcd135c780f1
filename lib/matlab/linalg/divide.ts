import { conjugate } from '../../core/complex/parts';
import type { Complex } from '../../core/complex/scalar';
import { misuse, shapeOf } from '../../core/errors';
import type { Matrix } from '../../core/matrix';
import { densified, isSparse, type Operand } from '../../core/operand';
import { SparseMatrix } from '../../core/sparse-matrix';
import { withoutZeros } from '../../direct/sparse/rearrange';
import { isAllFinite } from '../../kernels/structure';
import { squareSolver } from '../../solve/backslash/classical';
import { transposeOf } from '../../solve/products';
import { isScalar, shapedLike } from '../arrays/entries';
import { DIVIDE, operate } from '../arrays/operators';
import { refuseMore } from '../surplus';
import {
  type AnyMatrix,
  type Numeric,
  type OrComplex,
  toNumeric,
  toResult,
  type Value,
} from '../values';
import { type AnySparse, type Like, requireRows, requireSquare } from './arguments';
import { Decomposition } from './decomposition';
import { automaticSystem, filled, solveOnce, warnOfRcond } from './system';

/** Sparse only if both can be. */
export type Quotient<Left, Right> = OrComplex<
  (Left extends Decomposition ? Value : Left) | Right,
  Right extends AnySparse ? (Left extends AnySparse ? SparseMatrix : AnyMatrix) : Matrix
>;

/**
 * `A\B`. A square A is solved by substitution, Cholesky or LU, with a warning if it is singular or
 * nearly so. Any other gets a basic least-squares solution, with a warning if it lacks full rank.
 */
export function mldivide(A: number, B: number): number;
export function mldivide(A: number | Complex, B: number | Complex): number | Complex;
export function mldivide<Left extends Numeric | Decomposition, Right extends Numeric>(
  A: Left,
  B: Right,
): Quotient<Left, Right>;
export function mldivide(A: Numeric | Decomposition, B: Numeric): unknown {
  refuseMore('mldivide', arguments, 2);
  if (typeof A === 'number' && typeof B === 'number') return B / A;
  const right = toNumeric('B', B);
  if (A instanceof Decomposition) return toResult(A.solve(requireRows(right, A.MatrixSize[0])));
  const left = toNumeric('A', A);
  if (isScalar(left)) return shapedLike([A, B], divideEntries(right, left));
  return toResult(solveOnce(left, requireRows(right, left.rows), automaticSystem).X);
}

/** `B/A`, which is `(A'\B')'`. */
export function mrdivide(B: number, A: number): number;
export function mrdivide(B: number | Complex, A: number | Complex): number | Complex;
export function mrdivide<Right extends Numeric, Left extends Numeric | Decomposition>(
  B: Right,
  A: Left,
): Quotient<Left, Right>;
export function mrdivide(B: Numeric, A: Numeric | Decomposition): unknown {
  refuseMore('mrdivide', arguments, 2);
  if (typeof A === 'number' && typeof B === 'number') return B / A;
  const dividend = toNumeric('B', B);
  const columnsOfB = (cols: number): Operand => {
    if (dividend.cols === cols) return adjointOf(dividend);
    throw misuse(
      'ERR_SHAPE',
      'B',
      `${cols} columns, as A has (a flat array is a column)`,
      shapeOf(dividend),
    );
  };
  if (A instanceof Decomposition) {
    return toResult(adjointOf(A.ctranspose().solve(columnsOfB(A.MatrixSize[1]))));
  }
  const divisor = toNumeric('A', A);
  if (isScalar(divisor)) return shapedLike([A, B], divideEntries(dividend, divisor));
  const { X } = solveOnce(adjointOf(divisor), columnsOfB(divisor.cols), automaticSystem);
  return toResult(adjointOf(X));
}

const adjointOf = (A: Operand): Operand => conjugate(transposeOf(A));

/** Sparse if B is. */
const divideEntries = (B: Operand, scalar: Operand): Operand =>
  operate(B, densified(scalar), DIVIDE);

/** The inverse of a square matrix, with a warning if it is singular or nearly so. */
export function inv(A: number): number;
export function inv(A: number | Complex): number | Complex;
export function inv<Argument extends Numeric>(A: Argument): Like<Argument>;
export function inv(A: Numeric): unknown {
  refuseMore('inv', arguments, 1);
  return shapedLike([A], invert(requireSquare('A', toNumeric('A', A))));
}

function invert(A: Operand): Operand {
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
    return isSparse(X) ? withoutZeros(X) : X;
  } finally {
    solver.release?.();
  }
}
