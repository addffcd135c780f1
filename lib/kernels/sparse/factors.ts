// Sparse triangular factors as matrices.
import type { LuOrdering, SparseLu } from '../../../typings/addon';
import { widthOf } from '../../core/complex/scalar';
import { indexRange } from '../../core/indices';
import { memoryLimit, requireMemory, withinMemory } from '../../core/memory';
import { type CompressedColumns, sparseTranspose } from '../../core/sparse-matrix';
import { nativeFor } from '../addon';

/** A real entry takes 12 bytes, in storage that grows, is copied out, and is then transposed. */
function bytesPerEntry(A: CompressedColumns): number {
  return 64 * widthOf(A);
}

function countEntries(pattern: CompressedColumns, form: 'symmetric' | 'gram'): number {
  return withinMemory('a sparse factor', (bytes) =>
    nativeFor(pattern).cholmodCount(bytes / 2, pattern, form),
  );
}

export type { SparseLu };

/**
 * The pivot is the largest candidate. But in a square A, and an order other than COLAMD's, it is
 * the diagonal entry if that is at least `threshold` times the largest.
 */
export function sparseLu(A: CompressedColumns, ordering: LuOrdering, threshold = 1): SparseLu {
  if (A.rows > 0 && A.cols > 0) {
    return withinMemory('the sparse LU factors', (bytes) =>
      nativeFor(A).umfpack(A, ordering, threshold, bytes / bytesPerEntry(A)),
    );
  }
  const [Lt, U] = [A.rows, A.cols].map((cols) => ({
    ...A,
    rows: 0,
    cols,
    colPtr: new Int32Array(cols + 1),
  }));
  return { Lt, U, rowOrder: indexRange(A.rows), columnOrder: indexRange(A.cols) };
}

/** T⁻¹B for a triangle whose diagonal is stored. */
export function solveTriangleSparsely(
  T: CompressedColumns,
  triangle: 'U' | 'L',
  B: CompressedColumns,
): CompressedColumns {
  return withinMemory('the sparse solution', (bytes) =>
    nativeFor(T).sparseTriangularSolve(T, triangle, B, bytes / bytesPerEntry(T)),
  );
}

/** The size of the Cholesky factor in A's present order, from the upper triangle of A. */
export function choleskyEntries(A: CompressedColumns): number {
  return A.rows === 0 ? 0 : countEntries(A, 'symmetric');
}

/** L of A = LLᵀ from A's upper triangle: the columns before the first pivot that is not positive. */
export function sparseCholeskyFactor(A: CompressedColumns): CompressedColumns {
  if (A.rows === 0) return A;
  requireMemory('the sparse Cholesky factor', bytesPerEntry(A) * choleskyEntries(A));
  return nativeFor(A).cholmodFactor(A);
}

/** Refuses a QR of A, in its present order, whose R would not fit. */
export function requireRoomForSparseQr(A: CompressedColumns): void {
  const dense = Math.min(A.rows, A.cols) * A.cols;
  if (bytesPerEntry(A) * dense <= memoryLimit()) return;
  const entries = Math.min(dense, countEntries(sparseTranspose(A), 'gram'));
  requireMemory('the sparse QR factors', bytesPerEntry(A) * entries);
}
