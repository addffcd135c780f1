// The Cholesky factor of K = AᵀA + δW, for a tall A. δW is diagonal and far above the rounding in
// AᵀA, so K is positive definite whatever the rank of A, and no choice of pivots or of basic
// columns can go wrong.
import type { DenseMatrix } from '../../core/block';
import { EPS } from '../../core/floating-point';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { GramCholesky } from '../../kernels/sparse/gram-cholesky';
import { countInRows } from '../../kernels/sparse/lines';
import { BLOCK_FLOP, gramTime, INDEXED_STEP, MOVED_ENTRY, type SparseTask, STAGE } from './budget';

/** Rounding moves a δ of this size in about its fourth digit. */
export const LEAST_SHIFT: number = 2 ** 14 * EPS;

/** W: the diagonal of AᵀA, which amounts to scaling the columns, or so many times I. */
export type Shape = 'scaled' | number;

export class ShiftedGram {
  /** The squared lengths of A's columns. */
  readonly diagonal: Float64Array;
  /** A δ that rounding leaves nearly unchanged, in one column and summed over all. */
  readonly safeShift: number;
  /** Of the factor, which has the pattern of R in A = QR. */
  readonly size: { readonly entries: number; readonly flops: number };
  /** As last factored: δ, W, W^½ and log₂ det K. */
  delta = 0;
  shape: Shape = 'scaled';
  readonly lengths: Float64Array;
  logDeterminant = NaN;
  private readonly factor: GramCholesky;

  constructor(
    readonly A: CompressedColumns,
    { budget, own }: SparseTask,
  ) {
    const { cols: n, colPtr } = A;
    const inRow = countInRows(A);
    let [products, longest] = [0, 0];
    for (let i = 0; i < A.rows; i++) products += (inRow[i] * (inRow[i] + 1)) / 2;
    for (let j = 0; j < n; j++) longest = Math.max(longest, colPtr[j + 1] - colPtr[j]);
    budget.spend('preparing', gramTime(colPtr[n], products));
    this.factor = own(new GramCholesky(A));
    this.diagonal = this.factor.diagonal;
    this.lengths = new Float64Array(n);
    this.safeShift = LEAST_SHIFT + 16 * EPS * (n + longest);

    const ordering = STAGE + MOVED_ENTRY * (1.5 * this.factor.products + 3 * n);
    const isFull = factorTime((n * n) / 2, n ** 3 / 3) <= ordering;
    if (!isFull) budget.spend('preparing', ordering);
    this.size = this.factor.order(isFull ? 'full' : 'sparse');
  }

  get factorTime(): number {
    return factorTime(this.size.entries, this.size.flops);
  }

  /** The time of a solve and a product each with A and Aᵀ, for one column. */
  get stepTime(): number {
    return INDEXED_STEP * (2 * this.A.rowIndex.length + this.size.entries / 2 + 10 * this.A.cols);
  }

  /** False if a pivot is not positive. */
  factorize(delta: number, shape: Shape): boolean {
    const { diagonal, lengths } = this;
    const shifted = new Float64Array(diagonal.length);
    for (let j = 0; j < diagonal.length; j++) {
      const weight = shape === 'scaled' ? diagonal[j] : shape;
      shifted[j] = diagonal[j] + delta * weight;
      lengths[j] = Math.sqrt(weight);
    }
    this.delta = delta;
    this.shape = shape;
    this.logDeterminant = this.factor.factorize(shifted);
    return !Number.isNaN(this.logDeterminant);
  }

  /** X ← K⁻¹X */
  readonly solve = (X: DenseMatrix): DenseMatrix => this.factor.solve(X);

  release(): void {
    this.factor.release();
  }
}

function factorTime(entries: number, flops: number): number {
  return 1.3 * BLOCK_FLOP * flops + 4 * INDEXED_STEP * entries;
}
