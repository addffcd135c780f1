// Martinsson, Quintana-Ortí, Heavner and van de Geijn, "Householder QR Factorization With
// Randomization for Column Pivoting (HQRRP)". Pivots are chosen a block at a time on a small sketch
// Y = AᵀG, so the work on A stays in matrix products, and it ends as soon as the rank shows.
// The sketch is pivoted by LU, which chooses as well as pivoted QR there and is several times faster.
import { type Block, type DenseMatrix, entrySize, matrixOf, view } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { indexRange } from '../../core/indices';
import { Random } from '../../core/random';
import { addProduct, frobenius } from '../../kernels/blas';
import { PivotedLu } from '../../kernels/dense/lu';
import type { Orthogonal } from '../../kernels/dense/orthogonal';
import { blockFactors, householderQr, Reflectors } from '../../kernels/dense/qr';
import { copy, swapColumns, swapRows } from '../../kernels/rearrange';

/** A[:, order] = Q·[R; 0] + E, with the trapezoid R in the first `rank` rows of `storage`. */
export interface Truncation {
  readonly storage: DenseMatrix;
  readonly Q: Orthogonal;
  readonly order: Int32Array;
  readonly rank: number;
  /** The norm of R's last row, an upper bound on its smallest singular value. */
  readonly lastRow: number;
}

/** Columns before the first sudden drop that are still pivoted, so that there is a choice among them. */
const SPARE = 16;

/** How many leading columns look safely independent, by the diagonal of an unpivoted LU or QR. */
export function columnsBeforeDrop(U: Block): number {
  for (let j = 1; j < U.cols; j++) {
    if (!(entrySize(U, j, j) > 1e-6 * entrySize(U, j - 1, j - 1))) return Math.max(0, j - SPARE);
  }
  return 0;
}

/** Factors a tall or square A in place, as far as it is asked to. */
export class PivotedQr {
  private readonly T: DenseMatrix;
  private readonly G: DenseMatrix;
  private readonly Y: DenseMatrix;
  private readonly order: Int32Array;
  private done = 0;

  /** Up to `plainColumns` come first as they stand. In a `triangular` A they need no work at all. */
  constructor(
    private readonly A: DenseMatrix,
    plainColumns: number = 0,
    form: 'full' | 'triangular' = 'full',
  ) {
    const T = (this.T = blockFactors(A, 72));
    const j = (this.done = plainColumns - (plainColumns % T.rows));
    if (j > 0 && form === 'full') {
      householderQr(view(A, 0, 0, A.rows, j), view(T, 0, 0, T.rows, j)).apply(
        view(A, 0, j),
        'adjoint',
      );
    }
    this.G = Random.for('pivoting').uniformMatrix(A.rows, T.rows, scalarOf(A));
    this.Y = matrixOf(scalarOf(A), A.cols, T.rows);
    addProduct(view(this.Y, j, 0), 1, view(A, j, j), view(this.G, j, 0), 'adjoint');
    this.order = indexRange(A.cols);
  }

  /** Cuts at the least rank with ‖E‖_F ≤ `negligible`. A later call may ask for a smaller E. */
  truncate(negligible: number): Truncation {
    const { A, T, order } = this;
    while (this.remainder(negligible) > negligible) this.factorBlock();

    const rowNorm = (i: number): number => (i < 0 ? Infinity : frobenius(view(A, i, i, 1)));
    let rank = this.done;
    let discarded = this.remainder(negligible);
    while ((discarded = Math.hypot(discarded, rowNorm(rank - 1))) <= negligible) rank--;
    const Q = new Reflectors(view(A, 0, 0, A.rows, rank), T);
    return { storage: A, Q, order, rank, lastRow: rowNorm(rank - 1) };
  }

  /** The norm of what is not yet factored; not measured while the last pivot is above `small`. */
  private remainder(small: number): number {
    const { A, done } = this;
    if (done === A.cols) return 0;
    if (done === 0 || entrySize(A, done - 1, done - 1) > small) return Infinity;
    return frobenius(view(A, done, done));
  }

  private factorBlock(): void {
    const { A, G, T, Y, order, done: j } = this;
    const width = Math.min(T.rows, A.cols - j);
    const next = (this.done += width);
    new PivotedLu(copy(view(Y, j, 0))).swaps().forEach((offset, k) => {
      const [to, from] = [j + k, j + offset];
      swapColumns(A, to, from);
      swapRows(Y, to, from);
      [order[to], order[from]] = [order[from], order[to]];
    });

    const panel = householderQr(view(A, j, j, A.rows - j, width), view(T, 0, j, T.rows, width));
    panel.apply(view(A, j, next), 'adjoint');
    // With G ← QᵀG, taking off the finished rows leaves the sketch of what remains.
    panel.apply(view(G, j, 0), 'adjoint');
    addProduct(view(Y, next, 0), -1, view(A, j, next, width), view(G, j, 0, width), 'adjoint');
  }
}
