import { type DenseMatrix, entrySize, setEntry } from '../../core/block';
import type { Stored } from '../../core/complex/scalar';
import { indexOfLargest } from '../../core/indices';
import type { Op } from '../../core/op';
import type { Operand } from '../../core/operand';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { divideRows } from '../../kernels/diagonal';
import { entriesForNorms, oneNorm } from '../../kernels/norms';
import { zerosLike } from '../../kernels/zeros';

/**
 * A square matrix factored with no decision about its rank. If it is singular, solutions hold Inf,
 * NaN or noise, and `rcond` is what tells. It may go on reading the matrix.
 */
export interface SquareSolver {
  /** An estimate of 1/(‖A‖₁·‖A⁻¹‖₁), and 0 at a zero pivot. */
  readonly rcond: number;
  /** A⁻¹B, as a new matrix. */
  solve(B: DenseMatrix): DenseMatrix;
  /** The same at the cost of the entries that are not zero, for a sparse A. */
  solveSparse?(B: CompressedColumns): CompressedColumns;
  /** Nothing where a dense factor has a zero pivot. */
  inverse(): Operand | undefined;
  release?(): void;
}

/**
 * ‖A⁻¹‖₁ from below, seldom by more than a factor 3: Hager's ascent over the unit vectors, and the
 * alternating vector of Higham, "FORTRAN codes for estimating the one-norm". `solve` may overwrite x.
 */
export function estimateInverseNorm(
  A: Stored,
  solve: (x: DenseMatrix, op: Op) => DenseMatrix,
): number {
  const n = A.rows;
  const vector = (value: (i: number) => number): DenseMatrix => {
    const x = zerosLike(A, n, 1);
    for (let i = 0; i < n; i++) setEntry(x, i, 0, value(i));
    return x;
  };
  let y = solve(
    vector(() => 1 / n),
    'plain',
  );
  let estimate = oneNorm(y);
  for (let step = 0; step < 4; step++) {
    const steepest = indexOfLargest(entriesForNorms(solve(toSigns(y), 'adjoint')).map(Math.abs));
    y = solve(
      vector((i) => Number(i === steepest)),
      'plain',
    );
    const previous = estimate;
    estimate = Math.max(estimate, oneNorm(y));
    if (!(estimate > 1.01 * previous)) break;
  }
  const alternating = vector((i) => (i % 2 ? -1 : 1) * (1 + i / n));
  const length = oneNorm(alternating);
  // NaN can only have come from an overflow.
  return Math.max(estimate, oneNorm(solve(alternating, 'plain')) / length) || Infinity;
}

/** yᵢ ← yᵢ/|yᵢ|, or 1 in place of zero. */
function toSigns(y: DenseMatrix): DenseMatrix {
  const sizes = new Float64Array(y.rows);
  for (let i = 0; i < y.rows; i++) {
    if (entrySize(y, i, 0) === 0) setEntry(y, i, 0, 1);
    sizes[i] = entrySize(y, i, 0);
  }
  return divideRows(y, sizes);
}
