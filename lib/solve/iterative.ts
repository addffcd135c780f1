// `lstsq` without a factorization.
import type { DenseMatrix } from '../core/block';
import { toAnySparseMatrix } from '../core/complex/sparse-matrix';
import { timesPowerOfTwo } from '../core/floating-point';
import { isSparse, type Operand } from '../core/operand';
import { compress } from '../core/sparse-matrix';
import { belowDiagonal } from '../core/sparse-structure';
import { excessOf } from '../iterative/krylov/damping';
import { placed } from '../kernels/rearrange';
import { scaled } from '../kernels/scaling';
import { type LstsqResult, residualNorms, totalNorm } from './lstsq-result';
import type { LstsqOptions } from './options';
import { type RightHandSide, toSolution } from './right-hand-side';
import { iterate } from './routes/ladder/ladder';

export function solveIteratively(
  operand: Operand,
  rhs: RightHandSide,
  options: LstsqOptions,
): LstsqResult<Float64Array | DenseMatrix> {
  const { damp } = options;
  const sparse = isSparse(operand) ? operand : compress(operand);
  const A = scaled('A', sparse);
  // With damping, the problem is min ‖[λI; A]·x − [0; b]‖.
  const excess = damp ? excessOf(damp, A) : 0;
  const stacked = damp ? scaled('A', belowDiagonal(timesPowerOfTwo(damp, -excess), sparse)) : A;
  const [S, exponent] = [stacked.matrix, stacked.exponent + 2 * excess];
  const B = damp ? placed(rhs.matrix, S.rows, rhs.matrix.cols, S.cols) : rhs.matrix;
  const { X, ...outcome } = iterate(toAnySparseMatrix(S), B, options);
  const residualNorm = totalNorm(residualNorms(A, X, exponent, rhs), rhs);
  return {
    x: toSolution(X, rhs, exponent),
    rank: NaN,
    residualNorm,
    method: 'iterative',
    ...outcome,
  };
}
