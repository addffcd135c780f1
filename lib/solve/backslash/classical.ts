// The methods of a backslash, chosen by structure alone. Unlike `lstsq` they make no search for the
// rank of a square matrix, and give a basic solution of a rectangular system. A must be finite.
import { densified, diagonalOf, isSparse, type Operand } from '../../core/operand';
import { isTriangular, type Triangle } from '../../kernels/structure';
import { isExactlySymmetric } from '../../kernels/symmetry';
import type { BasicQr } from './basic-qr';
import { denseBasicQr } from './dense-basic-qr';
import { denseCholeskySolver, denseLuSolver, denseTriangularSolver } from './dense-square';
import { sparseBasicQr } from './sparse-basic-qr';
import { sparseCholeskySolver, sparseLuSolver, sparseTriangularSolver } from './sparse-square';
import type { SquareSolver } from './square-solver';

/** SuiteSparse takes no empty matrix. */
function unlessEmpty(A: Operand): Operand {
  return A.rows === 0 || A.cols === 0 ? densified(A) : A;
}

export function basicQr(given: Operand, tolerance?: number): BasicQr {
  const A = unlessEmpty(given);
  return isSparse(A) ? sparseBasicQr(A, tolerance) : denseBasicQr(A, tolerance);
}

/** Reads only that triangle of A. */
export function triangularSolver(given: Operand, triangle: Triangle): SquareSolver {
  const A = unlessEmpty(given);
  return isSparse(A) ? sparseTriangularSolver(A, triangle) : denseTriangularSolver(A, triangle);
}

/** Nothing if the symmetric A is not positive definite. */
export function choleskySolver(given: Operand): SquareSolver | undefined {
  const A = unlessEmpty(given);
  return isSparse(A) ? sparseCholeskySolver(A) : denseCholeskySolver(A);
}

export function luSolver(given: Operand): SquareSolver {
  const A = unlessEmpty(given);
  return isSparse(A) ? sparseLuSolver(A) : denseLuSolver(A);
}

/** Substitution if A is triangular, Cholesky if it is positive definite, and otherwise LU. */
export function squareSolver(A: Operand): {
  method: 'triangular' | 'chol' | 'lu';
  solver: SquareSolver;
} {
  const triangle = (['upper', 'lower'] as const).find((triangle) => isTriangular(A, triangle));
  if (triangle) return { method: 'triangular', solver: triangularSolver(A, triangle) };
  const isCandidate = diagonalOf(A).every((value) => value > 0) && isExactlySymmetric(A);
  const solver = isCandidate && choleskySolver(A);
  return solver ? { method: 'chol', solver } : { method: 'lu', solver: luSolver(A) };
}
