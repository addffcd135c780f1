// The Newton step of a tall problem, such as a fit, as a weighted least-squares problem in its few
// shared columns N. The columns that only one row holds add up to a diagonal E, which leaves
//
//     N·dx + E·dy = r′,   Nᵀdy − Θ⁻¹dx = h,   and so   (NᵀE⁻¹N + Θ⁻¹)·dx = NᵀE⁻¹r′ − h.
//
// These are the normal equations of [Nᵀ I]. They are small, and free columns do them no harm.
import { indicesWhere } from '../../core/indices';
import { type CompressedColumns, sparseTranspose } from '../../core/sparse-matrix';
import {
  besideDiagonal,
  columnCounts,
  gatherColumns,
  rowCounts,
} from '../../core/sparse-structure';
import { sliced } from '../../kernels/sparse/sliced';
import type { NewtonSolver } from '../model';
import { CholeskyNewton } from './cholesky';
import { denseColumnsOf } from './sherman-morrison';

/** Rows for each shared column, at least. */
const LEAST_RATIO = 1.5;
/** AΘAᵀ must take this many times the work to form. */
const LEAST_GAIN = 4;
/** A row with no column of its own gets this E, like a proximal term. Few may be such. */
const [PROXIMAL, MOST_BARE_SHARE] = [1e-10, 0.1];
/** What a step misses here is a wrong reduced cost, of which a verdict forgives little. */
const GOAL = { share: 0, floor: 1e-14 };

export function isTall(A: CompressedColumns): boolean {
  const { rows, cols, colPtr, rowIndex } = A;
  let [shared, columnWork] = [0, 0];
  const hasOwn = new Uint8Array(rows);
  for (let j = 0; j < cols; j++) {
    const count = colPtr[j + 1] - colPtr[j];
    if (count === 1) hasOwn[rowIndex[colPtr[j]]] = 1;
    else shared++;
    columnWork += count * count;
  }
  if (shared === 0 || rows < LEAST_RATIO * shared) return false;
  const bare = rows - hasOwn.reduce((sum, flag) => sum + flag, 0);
  const rowWork = rowCounts(A).reduce((sum, count) => sum + count * count, 0);
  return bare <= MOST_BARE_SHARE * rows && columnWork >= LEAST_GAIN * rowWork;
}

export class TallNewton implements NewtonSolver {
  private readonly shared: Int32Array;
  private readonly own: Int32Array;
  private readonly inner: CholeskyNewton;
  private theta: Float64Array = new Float64Array(0);
  /** Of the inner system, whose columns are A's rows and then N's columns. */
  private readonly weights: Float64Array;
  private readonly vectors: Record<'r' | 'h' | 'dx' | 'dy', Float64Array>;

  constructor(private readonly A: CompressedColumns) {
    const counts = columnCounts(A);
    this.shared = indicesWhere(counts, (count) => count !== 1);
    this.own = indicesWhere(counts, (count) => count === 1);
    const B = besideDiagonal(sparseTranspose(gatherColumns(A, this.shared)), 1);
    this.inner = new CholeskyNewton(sliced(B), denseColumnsOf(B), { goal: GOAL });
    const zeros = (length: number): Float64Array => new Float64Array(length);
    this.weights = zeros(B.cols);
    this.vectors = { r: zeros(B.rows), h: zeros(B.cols), dx: zeros(B.cols), dy: zeros(B.rows) };
  }

  update(theta: Float64Array): void {
    const { shared, own, weights } = this;
    const { rows, colPtr, rowIndex, values } = this.A;
    this.theta = theta;
    weights.fill(0);
    for (let k = 0; k < own.length; k++) {
      const p = colPtr[own[k]];
      weights[rowIndex[p]] += theta[own[k]] * values[p] * values[p];
    }
    for (let i = 0; i < rows; i++) weights[i] = 1 / (weights[i] || PROXIMAL);
    for (let k = 0; k < shared.length; k++) weights[rows + k] = 1 / theta[shared[k]];
    this.inner.update(weights);
  }

  solve(r: Float64Array, h: Float64Array, dx: Float64Array, dy: Float64Array, slack = 0): void {
    const { shared, own, theta, vectors: inner } = this;
    const { rows, colPtr, rowIndex, values } = this.A;
    for (let i = 0; i < rows; i++) inner.h[i] = -r[i];
    for (let k = 0; k < own.length; k++) {
      const j = own[k];
      inner.h[rowIndex[colPtr[j]]] -= values[colPtr[j]] * theta[j] * h[j];
    }
    for (let k = 0; k < shared.length; k++) inner.r[k] = h[shared[k]];
    this.inner.solve(inner.r, inner.h, inner.dx, inner.dy, slack === Infinity ? slack : 0);
    dy.set(inner.dx.subarray(0, rows));
    for (let k = 0; k < shared.length; k++) dx[shared[k]] = -inner.dy[k];
    for (let k = 0; k < own.length; k++) {
      const j = own[k];
      dx[j] = theta[j] * (values[colPtr[j]] * dy[rowIndex[colPtr[j]]] - h[j]);
    }
  }

  release(): void {
    this.inner.release();
  }
}
