// Businger and Golub, "Linear least squares solutions by Householder transformations".
import { type DenseMatrix, entrySize, view } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { requireDenseRoom } from '../../core/memory';
import { solveUpper } from '../../kernels/blas';
import { greedyQr } from '../../kernels/dense/qr';
import { copy, scatterRows } from '../../kernels/rearrange';
import { type BasicQr, columnTolerance } from './basic-qr';

/** Keeps the columns whose pivot is above the tolerance, by default max(m, n)·eps·|R₁₁|. */
export function denseBasicQr(
  A: DenseMatrix,
  tolerance: number = columnTolerance(A, Math.max(A.rows, A.cols)),
): BasicQr {
  // A and its copy; and for each column its norms, its place and its entry of x.
  requireDenseRoom(A.rows, A.cols, 2 + 6 / A.rows, scalarOf(A));
  const R = copy(A);
  const { Q, order } = greedyQr(R);
  let rank = 0;
  while (rank < Math.min(A.rows, A.cols) && entrySize(R, rank, rank) > tolerance) rank++;
  const R11 = view(R, 0, 0, rank, rank);
  const basic = order.subarray(0, rank);
  return {
    rank,
    tolerance,
    Q,
    backSubstitute: (C) => scatterRows(solveUpper(R11, C), basic, R.cols),
  };
}
