import { asColumn, type DenseMatrix } from '../../core/block';
import { indexOfLargest } from '../../core/indices';
import { Matrix } from '../../core/matrix';
import type { Op } from '../../core/op';
import type { Operand } from '../../core/operand';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { oneNorm } from '../../kernels/norms';

/**
 * A square matrix factored with no decision about its rank. If it is singular, solutions hold Inf,
 * NaN or noise, and `rcond` is what tells. It may go on reading the matrix.
 */
export interface SquareSolver {
  /** An estimate of 1/(‖A‖₁·‖A⁻¹‖₁), and 0 at a zero pivot. */
  readonly rcond: number;
  /** A⁻¹B, as a new matrix. */
  solve(B: DenseMatrix): DenseMatrix;
  /** The same at the cost of the entries that are not zero, for a sparse A. */
  solveSparse?(B: CompressedColumns): CompressedColumns;
  /** Nothing where a dense factor has a zero pivot. */
  inverse(): Operand | undefined;
  release?(): void;
}

/**
 * ‖A⁻¹‖₁ from below, seldom by more than a factor 3: Hager's ascent over the unit vectors, and the
 * alternating vector of Higham, "FORTRAN codes for estimating the one-norm". `solve` may overwrite x.
 */
export function estimateInverseNorm(
  n: number,
  solve: (x: DenseMatrix, op: Op) => DenseMatrix,
): number {
  let y = solve(asColumn(new Float64Array(n).fill(1 / n)), 'plain');
  let estimate = oneNorm(y);
  for (let step = 0; step < 4; step++) {
    const gradient = solve(asColumn(y.data.map((value) => (value < 0 ? -1 : 1))), 'adjoint');
    const unit = new Matrix(n, 1);
    unit.data[indexOfLargest(gradient.data.map(Math.abs))] = 1;
    y = solve(unit, 'plain');
    const previous = estimate;
    estimate = Math.max(estimate, oneNorm(y));
    if (!(estimate > 1.01 * previous)) break;
  }
  const alternating = asColumn(y.data.map((_, i) => (i % 2 ? -1 : 1) * (1 + i / n)));
  const length = oneNorm(alternating);
  // NaN can only have come from an overflow.
  return Math.max(estimate, oneNorm(solve(alternating, 'plain')) / length) || Infinity;
}
