import { asReal } from '../../core/complex/parts';
import type { Matrix } from '../../core/matrix';
import { eliminateWithPeaks } from '../../kernels/swaps';
import type { LineReader } from './lines';
import { eliminationOf, type Skeleton } from './skeleton';

/**
 * X = A[S, T]⁻¹·A[S, :], which expresses every column in the chosen ones. By Cramer's rule, putting
 * column ℓ in place j multiplies the determinant by X[j, ℓ].
 */
export class Tableau {
  readonly X: Matrix;
  readonly T: Int32Array;
  /** The largest magnitude in each column of X. */
  readonly peaks: Float64Array;
  swaps = 0;

  constructor(A: LineReader, skeleton: Skeleton) {
    // A product is twice as fast as a solve, and as near to X, since LAPACK's inverse is a good left
    // one (Druinsky and Toledo, "How accurate is inv(A)*b?").
    this.X = A.combineRows(asReal(eliminationOf(A, skeleton).inverse()), skeleton.S);
    this.T = skeleton.T.slice();
    // Exact unit vectors, so that rounding never makes a chosen column look like a candidate.
    this.T.forEach((column, j) => (this.X.column(column).fill(0)[j] = 1));
    this.peaks = new Float64Array(A.cols);
    eliminateWithPeaks(this.X, new Float64Array(this.T.length), 0, this.peaks);
  }

  /** Rounding builds up with each update, so after this many the tableau is computed afresh. */
  get isWorn(): boolean {
    return this.swaps >= 8 * this.T.length + 32;
  }

  /** Puts `column` in place j. Returns u such that X, and the inverse, were multiplied by I + u·eⱼᵀ. */
  swap(j: number, column: number): Float64Array {
    const v = this.X.column(column);
    const u = new Float64Array(v.length);
    for (let i = 0; i < u.length; i++) u[i] = (Number(i === j) - v[i]) / v[j];
    eliminateWithPeaks(this.X, u, j, this.peaks);
    v.fill(0)[j] = this.peaks[column] = 1;
    this.T[j] = column;
    this.swaps++;
    return u;
  }
}
