import { type DenseMatrix, entrySize } from '../../core/block';
import { Random } from '../../core/random';
import { frobenius } from '../../kernels/blas';
import { PivotedLu } from '../../kernels/dense/lu';
import { fold } from '../../kernels/rearrange';

/** Below this order a wasted factorization costs less than the probe. */
const LEAST_ORDER = 128;

/** Pivots are noisy, so they are averaged over this many. */
const WINDOW = 8;
const VANISHED = Math.log(1e-13);

/**
 * A guess at the rank of A, judged by a quarter of the spectrum for 1/64
 * of the work of an LU: where the pivots vanish, or would if they went on falling at their rate.
 * Folding A onto a small square cannot raise its rank, and with random weights rarely lowers it.
 * This only chooses what to try first; a wrong guess costs time, not accuracy.
 */
export function guessRank(A: DenseMatrix): number {
  const order = Math.min(A.rows, A.cols);
  if (order < LEAST_ORDER) return order;
  const random = Random.for('rank probe');
  const weights = (count: number): Float64Array => random.uniformMatrix(count, 1).data;
  const size = order >> 2;
  const S = fold(A, weights(A.rows), weights(A.cols), size);
  const logNorm = Math.log(frobenius(S));
  const U = new PivotedLu(S).factors;
  const logPivots = Array.from({ length: size }, (_, k) => Math.log(entrySize(U, k, k)));
  const lastAlive = logPivots.findLastIndex((pivot) => pivot - logNorm > VANISHED);
  if (lastAlive < size - WINDOW) return lastAlive + 1;

  const meanBefore = (end: number): number =>
    logPivots.slice(end - WINDOW, end).reduce((sum, pivot) => sum + pivot) / WINDOW;
  const fall = 8 * (meanBefore(size) - meanBefore(size >> 1));
  return fall < VANISHED ? Math.max(size, Math.round((order * VANISHED) / fall)) : order;
}
