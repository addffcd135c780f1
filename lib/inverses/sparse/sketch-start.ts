// The default start. Any basis of the row space has its independent rows where A has independent
// columns, and partial pivoting on a thin random one picks good ones at the cost of one pass.
import { entry } from '../../core/block';
import { asReal } from '../../core/complex/parts';
import { indexRange } from '../../core/indices';
import type { Matrix } from '../../core/matrix';
import { Random } from '../../core/random';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { frobenius } from '../../kernels/blas';
import { PivotedLu } from '../../kernels/dense/lu';
import { orthonormalize } from '../../kernels/dense/qr';
import { thinSvd } from '../../kernels/dense/svd-eigen';
import type { LineReader } from './lines';
import type { Form, Skeleton } from './skeleton';

const OVERSAMPLING = 8;
/** A line of A that enters this many combinations does about as well as one that enters them all. */
const SPREAD = 8;
/** A pivot of the sketch under this share of its norm is taken for rounding. */
const NOISE = 1e-12;

function sketch(A: LineReader, rank: number, weights: 'sparse' | 'dense'): Matrix {
  const width = Math.min(rank + OVERSAMPLING, A.rows, A.cols);
  const random = Random.for('start');
  // A product with few columns is itself little more than a pass over A.
  return weights === 'dense' || width <= 4 * SPREAD
    ? A.adjoint.times(random.uniformMatrix(A.rows, width))
    : A.adjoint.sketch(sparseWeights(random, width, A.rows));
}

/** Each column has one random entry in each of several bands of rows. */
function sparseWeights(random: Random, rows: number, cols: number): CompressedColumns {
  // If only `rows` lines of A matter, about rows·exp(−bands) combinations miss them all.
  const bands = Math.max(SPREAD, Math.ceil(Math.log(rows)) + 2);
  const rowIndex = new Int32Array(bands * cols);
  for (let band = 0; band < bands; band++) {
    const first = Math.floor((band * rows) / bands);
    const height = Math.floor(((band + 1) * rows) / bands) - first;
    for (let j = 0; j < cols; j++) rowIndex[band + j * bands] = first + random.index(height);
  }
  const colPtr = indexRange(cols + 1).map((j) => j * bands);
  return { rows, cols, colPtr, rowIndex, values: random.uniformMatrix(bands, cols).data };
}

/** The columns T with rows to match: T again for a symmetric A (Fampa et al., Proposition 16). */
export function withRows(A: LineReader, T: Int32Array, form: Form): Skeleton {
  return { S: form === 'symmetric' ? T : new PivotedLu(A.columnsAt(T)).pivotRows(), T };
}

/** As many independent columns as A seems to have. Their number is for the caller to verify. */
export function independentColumns(A: LineReader, rankGuess: number): Int32Array {
  let weights: 'sparse' | 'dense' = 'sparse';
  for (let guess = rankGuess; ;) {
    const Y = sketch(A, guess, weights);
    const noise = NOISE * frobenius(Y);
    const order = new PivotedLu(Y).pivotRows();
    const isAlive = Array.from(order, (_, k) => Math.abs(entry(Y, k, k)) > noise);
    const rank = isAlive.lastIndexOf(true) + 1;
    // Where few rows of A matter, a sparse combination can miss them and so waste a pivot.
    if (weights === 'sparse' && isAlive.slice(0, rank).includes(false)) weights = 'dense';
    else if (rank < Y.cols - 1 || Y.cols === Math.min(A.rows, A.cols)) return order.slice(0, rank);
    else guess = 2 * guess + OVERSAMPLING;
  }
}

/** Columns that hold much of the leading singular subspace, also when the rest is noise. */
export function dominantColumns(A: LineReader, rank: number): Int32Array {
  const range = orthonormalize(A.times(asReal(orthonormalize(sketch(A, rank, 'sparse')))));
  const { U } = thinSvd(A.adjoint.times(asReal(range)));
  return new PivotedLu(U).pivotRows().slice(0, rank);
}
