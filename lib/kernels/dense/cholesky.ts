import { type Block, entry } from '../../core/block';
import { nativeFor } from '../addon';

/** A = RᵀR in the upper triangle of A. False when a pivot is not positive. */
export function cholesky(A: Block): boolean {
  return nativeFor(A).potrf(A) === 0;
}

/** The same, but gives the order of the leading block that is positive definite and now factored. */
export function partialCholesky(A: Block): number {
  const info = nativeFor(A).potrf(A);
  const finished = info === 0 ? A.cols : info - 1;
  // OpenBLAS lets NaN through.
  for (let k = 0; k < finished; k++) if (!(entry(A, k, k) > 0)) return k;
  return finished;
}

/** The same with the largest pivot first, until none is above `small`. R takes `rank` rows. */
export function pivotedCholesky(A: Block, small: number): { order: Int32Array; rank: number } {
  const order = new Int32Array(A.cols);
  return { order, rank: nativeFor(A).pstrf(A, small, order) };
}
