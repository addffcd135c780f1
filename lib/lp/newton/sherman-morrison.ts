// An approximate inverse of AΘAᵀ, after (6.86) to (6.89) of Cui's thesis, whose D² is Θ. The dense
// columns U of AΘ^½ would make it full, so they are left out of the Cholesky factor LLᵀ. The thesis
// brings one back by the Sherman–Morrison formula. Woodbury's form takes all at once: with W = L⁻¹U,
//
//     (LLᵀ + UUᵀ)⁻¹ = L⁻ᵀ·(I − W·(I + WᵀW)⁻¹·Wᵀ)·L⁻¹
import { asColumn } from '../../core/block';
import { indexRange, indicesWhere } from '../../core/indices';
import { Matrix } from '../../core/matrix';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { columnCounts, submatrix } from '../../core/sparse-structure';
import { gram, solveUpper } from '../../kernels/blas';
import { cholesky } from '../../kernels/dense/cholesky';
import { NormalCholesky } from '../../kernels/sparse/normal-cholesky';
import { addPanelProduct, gather, panelCoefficients } from '../../kernels/vectors';

/** Shifts, relative to the diagonal. Dependent rows need one, and LLᵀ alone may be far from definite. */
const LEAST_SHIFT = 1e-15;
const LEAST_SHIFT_WHEN_SPLIT = 1e-11;
const MOST_SHIFT = 1e-3;
/** A pivot that rounding has left with less than this share of the shift means nothing. */
const LEAST_PIVOT = 0.1;

/** The columns that stand far above the rest, if they are few. */
export function denseColumnsOf(A: CompressedColumns): Int32Array {
  const least = Math.max(40, A.rows / 10, (10 * A.values.length) / A.cols);
  const dense = indicesWhere(columnCounts(A), (count) => count >= least);
  return dense.length <= A.rows / 10 ? dense : new Int32Array(0);
}

export class ShermanMorrison {
  private readonly sparseColumns: Int32Array | undefined;
  private readonly factor: NormalCholesky;
  /** diag(UUᵀ) */
  private readonly omitted: Float64Array;
  private readonly W: Matrix;
  private R = new Matrix(0, 0);
  private readonly coefficients: Matrix;
  private shift: number;

  constructor(
    private readonly A: CompressedColumns,
    private readonly denseColumns: Int32Array,
  ) {
    if (denseColumns.length > 0) {
      const isDense = new Uint8Array(A.cols);
      for (const j of denseColumns) isDense[j] = 1;
      this.sparseColumns = indicesWhere(isDense, (flag) => flag === 0);
    }
    this.omitted = new Float64Array(A.rows);
    this.W = new Matrix(A.rows, denseColumns.length);
    this.coefficients = asColumn(new Float64Array(denseColumns.length));
    this.shift = this.sparseColumns ? LEAST_SHIFT_WHEN_SPLIT : LEAST_SHIFT;
    this.factor = new NormalCholesky(
      this.sparseColumns ? submatrix(A, indexRange(A.rows), this.sparseColumns) : A,
    );
  }

  get entries(): number {
    return this.factor.entries + this.W.data.length;
  }

  /** False if no reasonable shift gives a factor. */
  update(theta: Float64Array): boolean {
    const { sparseColumns } = this;
    if (!sparseColumns) {
      this.factorSparsePart(theta);
      return true;
    }
    for (; this.shift < MOST_SHIFT; this.shift *= 10) {
      this.weighDenseColumns(theta);
      this.factorSparsePart(gather(theta, sparseColumns));
      if (this.factorDenominator()) return true;
    }
    return false;
  }

  /** out ← (AΘAᵀ)⁻¹r, roughly. */
  solve(r: Float64Array, out: Float64Array): void {
    const { factor, W } = this;
    if (W.cols === 0) return factor.solve(r, out);
    factor.solveLower(r, out);
    this.correctForDenseColumns(out);
    factor.solveUpper(out, out);
  }

  release(): void {
    this.factor.release();
  }

  /** (6.87): LLᵀ from the sparse columns, given their θ. */
  private factorSparsePart(theta: Float64Array): void {
    this.factor.factorize(theta, this.omitted, this.shift, LEAST_PIVOT * this.shift);
  }

  /** W ← L⁻¹W, and RᵀR = I + WᵀW: the denominator 1 + bᵀG⁻¹a of (6.89). False if that fails. */
  private factorDenominator(): boolean {
    const { factor, W } = this;
    for (let k = 0; k < W.cols; k++) factor.solveLower(W.column(k), W.column(k));
    this.R = gram(W);
    for (let k = 0; k < W.cols; k++) this.R.data[k * (W.cols + 1)] += 1;
    return cholesky(this.R);
  }

  /** (6.89): y ← y − W·(I + WᵀW)⁻¹·Wᵀy */
  private correctForDenseColumns(y: Float64Array): void {
    const { W, R, coefficients } = this;
    panelCoefficients(W.data, W.cols, y, coefficients.data, 0);
    solveUpper(R, solveUpper(R, coefficients, 'adjoint'));
    addPanelProduct(y, -1, W.data, W.cols, coefficients.data, 0);
  }

  /** W ← U, which is those columns of AΘ^½. */
  private weighDenseColumns(theta: Float64Array): void {
    const { colPtr, rowIndex, values } = this.A;
    const { denseColumns, omitted, W } = this;
    W.data.fill(0);
    omitted.fill(0);
    for (let k = 0; k < W.cols; k++) {
      const j = denseColumns[k];
      const column = W.column(k);
      const root = Math.sqrt(theta[j]);
      for (let p = colPtr[j], end = colPtr[j + 1]; p < end; p++) {
        const entry = root * values[p];
        column[rowIndex[p]] = entry;
        omitted[rowIndex[p]] += entry * entry;
      }
    }
  }
}
