// Sparse triangular factors as matrices, in an order that the caller has chosen.
import { GinvError } from '../../core/errors';
import { memoryLimit, requireMemory } from '../../core/memory';
import { type CompressedColumns, sparseTranspose } from '../../core/sparse-matrix';
import { native } from '../addon';

/** An entry takes 12 bytes, in storage that grows, is copied out, and is then transposed. */
const BYTES_PER_ENTRY = 64;

function withinMemory<Result>(what: string, run: (most: number) => Result | undefined): Result {
  const result = run(memoryLimit() / BYTES_PER_ENTRY);
  if (result) return result;
  throw new GinvError('ERR_TOO_LARGE', `${what} would fill in beyond the limit 'memory'`);
}

/** A[rowOrder, columnOrder] = L·U. Both diagonals are stored, even where U's is zero. */
export interface SparseLu {
  readonly Lt: CompressedColumns;
  readonly U: CompressedColumns;
  readonly rowOrder: Int32Array;
  readonly columnOrder: Int32Array;
}

/**
 * A diagonal entry is the pivot if it is at least `threshold` times the largest candidate. Where
 * the order `reducesFill`, full columns come last, and LAPACK takes over when they begin.
 */
export function sparseLu(
  A: CompressedColumns,
  columnOrder: Int32Array,
  threshold: number,
  reducesFill: boolean,
): SparseLu {
  const { L, U, rowOrder } = withinMemory('the sparse LU factors', (most) =>
    native.sparseLu(A, columnOrder, threshold, reducesFill, most),
  );
  return { Lt: sparseTranspose(L), U, rowOrder, columnOrder };
}

/** T⁻¹B for a triangle whose diagonal is stored. */
export function solveTriangleSparsely(
  T: CompressedColumns,
  triangle: 'U' | 'L',
  B: CompressedColumns,
): CompressedColumns {
  return withinMemory('the sparse solution', (most) =>
    native.sparseTriangularSolve(T, triangle, B, most),
  );
}

/** The size of the Cholesky factor, from the upper triangle of A. */
export function choleskyEntries(A: CompressedColumns): number {
  return A.rows === 0 ? 0 : native.choleskyEntries(A, true);
}

/** L of A = LLᵀ from A's upper triangle: the columns before the first pivot that is not positive. */
export function sparseCholeskyFactor(A: CompressedColumns): CompressedColumns {
  if (A.rows === 0) return A;
  requireMemory('the sparse Cholesky factor', BYTES_PER_ENTRY * choleskyEntries(A));
  return native.cholmodFactor(A);
}

/** Refuses a QR of A, in its present order, whose R would not fit. */
export function requireRoomForSparseQr(A: CompressedColumns): void {
  const dense = Math.min(A.rows, A.cols) * A.cols;
  if (BYTES_PER_ENTRY * dense <= memoryLimit()) return;
  const entries = Math.min(dense, native.choleskyEntries(sparseTranspose(A), false));
  requireMemory('the sparse QR factors', BYTES_PER_ENTRY * entries);
}
