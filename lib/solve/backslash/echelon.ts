// The null space as it is taught: from the reduced row echelon form, by Gauss–Jordan elimination.
import { asColumn, type DenseMatrix, setEntry, view } from '../../core/block';
import { complexAt, quotient } from '../../core/complex/arithmetic';
import { scalarOf, widthOf } from '../../core/complex/scalar';
import { EPS } from '../../core/floating-point';
import { indexOfLargest } from '../../core/indices';
import { requireDenseRoom } from '../../core/memory';
import { addProduct } from '../../kernels/blas';
import { entriesForNorms, infinityNorm } from '../../kernels/norms';
import { copy, swapRows } from '../../kernels/rearrange';
import { zerosLike } from '../../kernels/zeros';

/** One null vector for each column without a pivot, with 1 there and 0 at the other such columns. */
export function echelonNullBasis(A: DenseMatrix): DenseMatrix {
  requireDenseRoom(A.rows, A.cols, 2, scalarOf(A));
  const R = copy(A);
  const { pivots, free } = reduce(R, Math.max(A.rows, A.cols) * EPS * infinityNorm(A));
  const tidy = A.data.every(Number.isInteger) ? nearbyFraction : (x: number): number => x;
  const [width, Z] = [widthOf(A), zerosLike(A, A.cols, free.length)];
  free.forEach((j, k) => {
    setEntry(Z, j, k, 1);
    const entries = R.column(j).subarray(0, width * pivots.length);
    const z = Z.column(k);
    entries.forEach(
      (part, p) => (z[width * pivots[Math.floor(p / width)] + (p % width)] = 0 - tidy(part)),
    );
  });
  return Z;
}

function reduce(R: DenseMatrix, tolerance: number): { pivots: number[]; free: number[] } {
  const [scalar, width] = [scalarOf(R), widthOf(R)];
  const pivots: number[] = [];
  const free: number[] = [];
  for (let j = 0; j < R.cols; j++) {
    const i = pivots.length;
    const candidates = R.column(j).subarray(width * i);
    const sizes = entriesForNorms(asColumn(candidates, scalar)).map(Math.abs);
    const best = indexOfLargest(sizes);
    if (i === R.rows || sizes[best] <= tolerance) {
      candidates.fill(0);
      free.push(j);
      continue;
    }
    swapRows(R, i, i + best);
    const pivot = complexAt(width, candidates, 0);
    for (let p = i + j * R.rows; p < R.rows * R.cols; p += R.rows) {
      const { re, im } = quotient(complexAt(width, R.data, p), pivot);
      R.data[width * p] = re;
      if (width === 2) R.data[2 * p + 1] = im;
    }
    const multipliers = R.column(j)
      .slice()
      .fill(0, width * i, width * (i + 1));
    addProduct(view(R, 0, j), -1, asColumn(multipliers, scalar), copy(view(R, i, j, 1)));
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
