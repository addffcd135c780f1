import type { DenseMatrix } from '../core/block';
import { timesPowerOfTwo } from '../core/floating-point';
import type { IterativeStatus } from '../iterative/krylov/interface';
import { add, columnNorms, multiply } from '../kernels/blas';
import { rescale, type Scaled } from '../kernels/scaling';
import type { MethodUsed } from './options';
import type { RightHandSide } from './right-hand-side';

/** What `lstsq` returns. x is a `Matrix` if b was one, and a `ComplexMatrix` if A or b is complex. */
export interface LstsqResult<Solution = Float64Array> {
  readonly x: Solution;
  /** The number of singular values of A above the tolerance; NaN if x came by iteration. */
  readonly rank: number;
  /** ‖b − Ax‖₂, or the Frobenius norm for several right-hand sides. */
  readonly residualNorm: number;
  readonly method: MethodUsed | 'iterative';
  /** Always `converged` for a direct method. */
  readonly status: IterativeStatus;
  readonly iterations: number;
  /** Whether x is known to be the shortest solution. */
  readonly minimumNorm: boolean;
  /** Reasons to doubt that x is what the caller meant. Usually there are none. */
  readonly warnings: string[];
}

/** Of each column, in the units of the scaled b. */
export function residualNorms(
  A: Scaled,
  X: DenseMatrix,
  exponent: number,
  b: RightHandSide,
): Float64Array {
  const AX = multiply(A.matrix, X);
  rescale(AX.data, A.exponent - exponent);
  return columnNorms(add(AX, -1, b.matrix));
}

/** The Frobenius norm in the caller's units. */
export function totalNorm(norms: Float64Array, b: RightHandSide): number {
  return norms.reduce(
    (total, norm, j) => Math.hypot(total, timesPowerOfTwo(norm, b.exponents[j])),
    0,
  );
}

export function directResult<Solution>(
  x: Solution,
  rank: number,
  residualNorm: number,
  method: MethodUsed,
  warnings: string[],
): LstsqResult<Solution> {
  return {
    x,
    rank,
    residualNorm,
    method,
    warnings,
    status: 'converged',
    iterations: 0,
    minimumNorm: true,
  };
}
