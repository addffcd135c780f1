// A factored matrix as a backslash sees it, and MATLAB's warnings about it.
import type { DenseMatrix } from '../../core/block';
import { asComplex, byParts } from '../../core/complex/parts';
import { holdsComplex } from '../../core/complex/scalar';
import { EPS, timesPowerOfTwo } from '../../core/floating-point';
import { Matrix } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import { densified, isSparse, type Operand } from '../../core/operand';
import { SparseMatrix } from '../../core/sparse-matrix';
import { toleranceFor } from '../../direct/decomposition/tolerance';
import { mapColumns, PANEL, withoutZeros } from '../../direct/sparse/rearrange';
import { scaled } from '../../kernels/scaling';
import { isAllFinite } from '../../kernels/structure';
import { basicSolution } from '../../solve/backslash/basic-qr';
import { basicQr, squareSolver } from '../../solve/backslash/classical';
import type { SquareSolver } from '../../solve/backslash/square-solver';
import { kindOf } from '../arrays/entries';
import { warn } from '../warnings';

/** A square system has `rcond`; one that is solved by least squares has `rank` and `tolerance`. */
export type System = Pick<SquareSolver, 'solve' | 'solveSparse' | 'release'> &
  ({ readonly rcond: number } | { readonly rank: number; readonly tolerance: number });

export function qrSystem(A: Operand, tol?: number): System {
  const factors = basicQr(A, tol);
  const { rank, tolerance } = factors;
  return { rank, tolerance, solve: (B) => basicSolution(factors, B) };
}

/** That of `pinv` and its kin. */
export function defaultRankTolerance(A: Operand): number {
  const given = scaled('A', A);
  return timesPowerOfTwo(toleranceFor(given).value, given.exponent);
}

export function filled(rows: number, cols: number, value: number): Matrix {
  const X = new Matrix(rows, cols);
  X.data.fill(value);
  return X;
}

/** What a backslash would choose. */
export function automaticSystem(A: Operand): System {
  return A.rows === A.cols ? squareSolver(A).solver : qrSystem(A);
}

/** Factors A, solves once and warns. A matrix that is not finite has only NaN for a solution. */
export function solveOnce(
  A: Operand,
  B: Operand,
  factor: (A: Operand) => System,
): { X: Operand; system: System } {
  if (!isSparse(A) || !isSparse(B)) requireDenseRoom(A.cols, B.cols, 1, kindOf(A, B).scalar);
  const system: System = isAllFinite(A)
    ? factor(A)
    : { rcond: NaN, solve: ({ cols }) => filled(A.cols, cols, NaN) };
  try {
    warnOfCondition(A, system);
    return { X: solveWith(A, system, B), system };
  } finally {
    system.release?.();
  }
}

/** The solution is sparse when both A and B are. */
export function solveWith(A: Operand, system: System, given: Operand): Operand {
  const B = holdsComplex(A) ? asComplex(given) : given;
  const isAlike = holdsComplex(A) === holdsComplex(B);
  const solve = (X: DenseMatrix): DenseMatrix =>
    isAlike ? system.solve(X) : byParts(X, system.solve);
  if (!isSparse(A) || !isSparse(B)) return solve(densified(B));
  if (A.rows === 0 || A.cols === 0) return SparseMatrix.fromTriplets(A.cols, B.cols, [], [], []);
  if (system.solveSparse && isAlike && B.cols > PANEL) return withoutZeros(system.solveSparse(B));
  return mapColumns(B, A.cols, solve);
}

export function isIllConditionedSystem(A: Operand, system: System): boolean {
  return 'rcond' in system ? !(system.rcond >= EPS) : system.rank < Math.min(A.rows, A.cols);
}

export function warnOfCondition(A: Operand, system: System): void {
  if (!isIllConditionedSystem(A, system)) return;
  if ('rcond' in system) warnOfRcond(system.rcond);
  else warnOfRank(system.rank, system.tolerance);
}

export function warnOfRank(rank: number, tolerance: number): void {
  warn('MATLAB:rankDeficientMatrix', `Rank deficient, rank = ${rank}, tol = ${figure(tolerance)}.`);
}

export function warnOfRcond(rcond: number): void {
  const doubt = 'close to singular or badly scaled. Results may be inaccurate. RCOND =';
  if (rcond === 0) warn('MATLAB:singularMatrix', 'Matrix is singular to working precision.');
  else if (rcond < EPS) warn('MATLAB:nearlySingularMatrix', `Matrix is ${doubt} ${figure(rcond)}.`);
  else if (Number.isNaN(rcond)) {
    warn('MATLAB:illConditionedMatrix', `Matrix is singular, ${doubt} NaN.`);
  }
}

/** C's `%13.6e` */
function figure(x: number): string {
  return x
    .toExponential(6)
    .replace(/(?<=e.)\d$/, '0$&')
    .padStart(13);
}
