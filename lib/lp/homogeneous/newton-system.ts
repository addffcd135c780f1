// The Newton step's least-squares problem in its augmented form, which squares nothing:
//
//     ⎡−D  Mᵀ⎤ ⎡dv⎤   ⎡f⎤
//     ⎣ M  E ⎦ ⎣dy⎦ = ⎣g⎦
//
// It is factored with pivoting and in doubled precision, so it needs no shift, and free or dense
// columns need no care. E is zero but on the dependent rows, which it keeps from being singular.
import { indexRange, indicesWhere } from '../../core/indices';
import { type CompressedColumns, sparseTranspose } from '../../core/sparse-matrix';
import { gatherColumns, submatrix } from '../../core/sparse-structure';
import { addTimesDoubled, doubled, type DoubledVector } from '../../kernels/doubled';
import { type DoubledLu, doubledLu } from '../../kernels/sparse/doubled-lu';
import { symmetricOrder } from '../../kernels/sparse/ordering';
import { dependentColumns } from '../dependence';
import { nearestPowerOfTwo } from '../equilibrate';
import type { BoundedForm } from './bounded-form';

/** A pivot this small costs digits that doubled precision can spare, and saves fill. */
const DIAGONAL_SHARE = 1e-8;
const NEGLIGIBLE = 1e-30;
/** A solution is refined until no equation keeps more than this share of its terms. */
const ACCURACY = 1e-19;
const MOST_REFINEMENTS = 2;
/** A variable that starts this far from its bounds is as good as free. */
const FAR = 1e4;
/** Late steps pivot off the diagonal more, and may take this many times the first one's limit. */
const LATER_WORK = 5;

export class NewtonSystem {
  private readonly K: CompressedColumns;
  private readonly order: Int32Array;
  private balance = 1;
  private lu: DoubledLu | undefined;

  /** Nothing if it takes more than `mostWork` multiplications to set up. */
  static of(form: BoundedForm, mostWork: number): NewtonSystem | undefined {
    const { M, lower, upper, start } = form;
    const variables = indexRange(M.cols);
    const firstRow = M.cols - M.rows;
    const moving = variables.filter((k) => lower[k] < upper[k]);
    const free = moving.filter((k) => Math.min(start[k] - lower[k], upper[k] - start[k]) >= FAR);
    const equations = indicesWhere(variables.subarray(firstRow), (k) => lower[k] === upper[k]);
    const columns = dependentColumns(gatherColumns(M, free), mostWork);
    const rows =
      columns && dependentColumns(sparseTranspose(submatrix(M, equations, moving)), mostWork);
    if (!rows) return undefined;
    const loose = [...columns.map((k) => free[k]), ...rows.map((k) => M.cols + equations[k])];
    return new NewtonSystem(form, loose, mostWork);
  }

  /** `loose` are the entries of (v, y) that the equations do not settle. */
  private constructor(
    private readonly form: BoundedForm,
    readonly loose: readonly number[],
    private readonly mostWork: number,
  ) {
    this.K = saddlePoint(form);
    this.order = symmetricOrder(this.K);
  }

  /**
   * Takes the diagonals (D, E), and the size of y over that of v, which balances them so that
   * pivots can be compared. False if the factors would take too much work.
   */
  factor(diagonal: Float64Array, balance: number): boolean {
    const { K, order, mostWork } = this;
    const { M, lower, upper } = this.form;
    this.balance = nearestPowerOfTwo(balance);
    for (let k = 0; k < M.cols; k++)
      K.values[K.colPtr[k]] = lower[k] < upper[k] ? -diagonal[k] / this.balance : 1;
    for (let k = M.cols; k < K.cols; k++)
      K.values[K.colPtr[k + 1] - 1] = diagonal[k] * this.balance;
    const limit = this.lu ? LATER_WORK * mostWork : mostWork;
    this.release();
    const settings = { order, diagonalShare: DIAGONAL_SHARE, negligible: NEGLIGIBLE };
    this.lu = doubledLu(K, { ...settings, mostWork: limit });
    return this.lu !== undefined;
  }

  /** (dv, dy) for (f, g), which is overwritten. */
  solve(rightSide: Float64Array): DoubledVector {
    const n = this.form.M.cols;
    for (let k = 0; k < n; k++) rightSide[k] /= this.balance;
    const solution = this.refinedSolve(rightSide);
    for (let k = n; k < rightSide.length; k++) {
      solution.high[k] *= this.balance;
      solution.low[k] *= this.balance;
    }
    return solution;
  }

  release(): void {
    this.lu?.release();
  }

  private refinedSolve(rightSide: Float64Array): DoubledVector {
    const solution = doubled(new Float64Array(rightSide.length));
    let residual = doubled(rightSide);
    for (let round = 0; ; round++) {
      this.lu!.addSolution(residual, solution);
      if (round === MOST_REFINEMENTS) return solution;
      residual = doubled(rightSide.slice());
      const terms = addTimesDoubled(residual, -1, this.K, solution);
      if (isAccurate(residual.high, terms)) return solution;
    }
  }
}

function isAccurate(residual: Float64Array, terms: Float64Array): boolean {
  for (let k = 0; k < terms.length; k++)
    if (Math.abs(residual[k]) > ACCURACY * terms[k]) return false;
  return true;
}

/** With room for the diagonal. A fixed variable is coupled to nothing. */
function saddlePoint({ M, lower, upper }: BoundedForm): CompressedColumns {
  const size = M.cols + M.rows;
  const Mt = sparseTranspose(M);
  const colPtr = new Int32Array(size + 1);
  const rowIndex = new Int32Array(2 * M.values.length + size);
  const values = new Float64Array(rowIndex.length);
  let count = 0;
  for (let k = 0; k < M.cols; k++) {
    rowIndex[count++] = k;
    for (let p = M.colPtr[k]; p < M.colPtr[k + 1] && lower[k] < upper[k]; p++) {
      rowIndex[count] = M.cols + M.rowIndex[p];
      values[count++] = M.values[p];
    }
    colPtr[k + 1] = count;
  }
  for (let i = 0; i < M.rows; i++) {
    for (let p = Mt.colPtr[i]; p < Mt.colPtr[i + 1]; p++) {
      const k = Mt.rowIndex[p];
      if (lower[k] === upper[k]) continue;
      rowIndex[count] = k;
      values[count++] = Mt.values[p];
    }
    rowIndex[count++] = M.cols + i;
    colPtr[M.cols + i + 1] = count;
  }
  const entries = { rowIndex: rowIndex.subarray(0, count), values: values.subarray(0, count) };
  return { rows: size, cols: size, colPtr, ...entries };
}
