// The null space as it is taught: from the reduced row echelon form, by Gauss–Jordan elimination.
import { asColumn, type DenseMatrix, view } from '../../core/block';
import { asReal } from '../../core/complex/parts';
import { EPS } from '../../core/floating-point';
import { indexOfLargest } from '../../core/indices';
import { Matrix } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import { addProduct } from '../../kernels/blas';
import { infinityNorm } from '../../kernels/norms';
import { copy, swapRows } from '../../kernels/rearrange';

/** One null vector for each column without a pivot, with 1 there and 0 at the other such columns. */
export function echelonNullBasis(A: DenseMatrix): DenseMatrix {
  requireDenseRoom(A.rows, A.cols, 2);
  const R = copy(A);
  const { pivots, free } = reduce(R, Math.max(A.rows, A.cols) * EPS * infinityNorm(A));
  const tidy = A.data.every(Number.isInteger) ? nearbyFraction : (x: number): number => x;
  const Z = new Matrix(A.cols, free.length);
  free.forEach((j, k) => {
    Z.set(j, k, 1);
    pivots.forEach((pivot, i) => Z.set(pivot, k, 0 - tidy(asReal(R).get(i, j))));
  });
  return Z;
}

function reduce(R: DenseMatrix, tolerance: number): { pivots: number[]; free: number[] } {
  const pivots: number[] = [];
  const free: number[] = [];
  for (let j = 0; j < R.cols; j++) {
    const i = pivots.length;
    const candidates = R.column(j).subarray(i);
    const best = indexOfLargest(candidates.map(Math.abs));
    if (i === R.rows || Math.abs(candidates[best]) <= tolerance) {
      candidates.fill(0);
      free.push(j);
      continue;
    }
    swapRows(R, i, i + best);
    const [pivot] = candidates;
    for (let k = j; k < R.cols; k++) R.data[i + k * R.rows] /= pivot;
    const multipliers = R.column(j).with(i, 0);
    addProduct(view(R, 0, j), -1, asColumn(multipliers), copy(view(R, i, j, 1)));
    pivots.push(j);
  }
  return { pivots, free };
}

/** The ratio of small integers that x is but for rounding, from its continued fraction; or else x. */
function nearbyFraction(x: number): number {
  let [p, q, lastP, lastQ] = [1, 0, 0, 1];
  for (let rest = Math.abs(x); q <= 1e4; rest = 1 / (rest % 1)) {
    const term = Math.floor(rest);
    [p, q, lastP, lastQ] = [term * p + lastP, term * q + lastQ, p, q];
    if (Math.abs(p / q - Math.abs(x)) <= 1e-13 * Math.abs(x)) return (Math.sign(x) * p) / q;
  }
  return x;
}
