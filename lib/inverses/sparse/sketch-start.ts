// The default start. Any basis of the row space has its independent rows where A has independent
// columns, and partial pivoting on a thin random one picks good ones at the cost of one product.
import { entry } from '../../core/block';
import type { Matrix } from '../../core/matrix';
import { Random } from '../../core/random';
import { frobenius } from '../../kernels/blas';
import { PivotedLu } from '../../kernels/dense/lu';
import { orthonormalize } from '../../kernels/dense/qr';
import { thinSvd } from '../../kernels/dense/svd-eigen';
import type { LineReader } from './lines';
import type { Form, Skeleton } from './skeleton';

const OVERSAMPLING = 8;
/** A pivot of the sketch under this share of its norm is taken for rounding. */
const NOISE = 1e-12;

function sketch(A: LineReader, rank: number): Matrix {
  const width = Math.min(rank + OVERSAMPLING, A.rows, A.cols);
  return A.adjoint.times(Random.for('start').uniformMatrix(A.rows, width));
}

/** The columns T with rows to match: T again for a symmetric A (Fampa et al., Proposition 16). */
export function withRows(A: LineReader, T: Int32Array, form: Form): Skeleton {
  return { S: form === 'symmetric' ? T : new PivotedLu(A.columnsAt(T)).pivotRows(), T };
}

/** As many independent columns as A seems to have. Their number is for the caller to verify. */
export function independentColumns(A: LineReader, rankGuess: number): Int32Array {
  for (let guess = rankGuess; ; guess = 2 * guess + OVERSAMPLING) {
    const Y = sketch(A, guess);
    const noise = NOISE * frobenius(Y);
    const order = new PivotedLu(Y).pivotRows();
    const rank = order.findLastIndex((_, k) => Math.abs(entry(Y, k, k)) > noise) + 1;
    if (rank < Y.cols - 1 || Y.cols === Math.min(A.rows, A.cols)) return order.slice(0, rank);
  }
}

/** Columns that hold much of the leading singular subspace, also when the rest is noise. */
export function dominantColumns(A: LineReader, rank: number): Int32Array {
  const range = orthonormalize(A.times(orthonormalize(sketch(A, rank))));
  const { U } = thinSvd(A.adjoint.times(range));
  return new PivotedLu(U).pivotRows().slice(0, rank);
}
