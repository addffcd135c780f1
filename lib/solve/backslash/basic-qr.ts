import { type DenseMatrix, view } from '../../core/block';
import { GinvError } from '../../core/errors';
import { EPS } from '../../core/floating-point';
import type { Operand } from '../../core/operand';
import { columnNorms } from '../../kernels/blas';
import type { Orthogonal } from '../../kernels/dense/orthogonal';
import { largestMagnitude } from '../../kernels/norms';
import { copy } from '../../kernels/rearrange';

/** `rank` columns of A that span its range to within `tolerance`, factored as Q·[R₁₁; 0]. */
export interface BasicQr {
  readonly rank: number;
  readonly tolerance: number;
  readonly Q: Orthogonal;
  /** R₁₁⁻¹C in the rows of those columns, and zero in the others. It may overwrite C. */
  backSubstitute(C: DenseMatrix): DenseMatrix;
}

/** QᵀB, cut into the coordinates along the range of A and those across it. */
export function splitByRange(
  { Q, rank }: BasicQr,
  B: DenseMatrix,
): { along: DenseMatrix; across: DenseMatrix } {
  const C = Q.apply(copy(B), 'adjoint');
  return { along: copy(view(C, 0, 0, rank)), across: copy(view(C, rank, 0)) };
}

/** A least-squares solution with at most `rank` entries in each column that are not zero. */
export function basicSolution(factors: BasicQr, B: DenseMatrix): DenseMatrix {
  return factors.backSubstitute(splitByRange(factors, B).along);
}

/** `count` roundings of the longest column of A, whose length is |R₁₁| of a pivoted QR. */
export function columnTolerance(A: Operand, count: number): number {
  const longest = largestMagnitude(columnNorms(A));
  // A Householder vector has up to twice the length of its column.
  if (Number.isFinite(2 * longest)) return count * EPS * longest;
  throw new GinvError('ERR_OVERFLOW', 'a column of A is too long for doubles; rescale it');
}
