// `lstsq` without a factorization.
import type { Matrix } from '../core/matrix';
import { isSparse, type Operand } from '../core/operand';
import { SparseMatrix, toSparseMatrix } from '../core/sparse-matrix';
import { belowDiagonal } from '../core/sparse-structure';
import { scaled } from '../kernels/scaling';
import { placed } from '../kernels/rearrange';
import { iterate } from './routes/ladder';
import { type LstsqResult, residualNorms, totalNorm } from './lstsq-result';
import type { LstsqOptions } from './options';
import { type RightHandSide, toSolution } from './right-hand-side';

export function solveIteratively(
  operand: Operand,
  rhs: RightHandSide,
  options: LstsqOptions,
): LstsqResult<Float64Array | Matrix> {
  const { damp } = options;
  const sparse = isSparse(operand) ? operand : SparseMatrix.from(operand);
  const A = scaled('A', sparse);
  // With damping, the problem is min ‖[λI; A]·x − [0; b]‖.
  const { matrix: S, exponent } = damp ? scaled('A', belowDiagonal(damp, sparse)) : A;
  const B = damp ? placed(rhs.matrix, S.rows, rhs.matrix.cols, S.cols) : rhs.matrix;
  const { X, status, iterations, minimumNorm } = iterate(toSparseMatrix(S), B, options);
  const residualNorm = totalNorm(residualNorms(A, X, exponent, rhs), rhs);
  return {
    x: toSolution(X, rhs, exponent),
    rank: NaN,
    residualNorm,
    method: 'iterative',
    warnings: status === 'converged' ? [] : [`the iteration ended with status '${status}'`],
    status,
    iterations,
    // A damped problem has only one solution.
    minimumNorm: status === 'converged' && (minimumNorm || Boolean(damp)),
  };
}
