// Sparse matrices from the entries of others.
import type { DenseMatrix } from '../../core/block';
import { asReal } from '../../core/complex/parts';
import { indexRange } from '../../core/indices';
import { requireMemory } from '../../core/memory';
import { type CompressedColumns, SparseMatrix, sparseTranspose } from '../../core/sparse-matrix';
import { gatherColumns } from '../../core/sparse-structure';

/** A[rows, :] */
export function gatherSparseRows(A: CompressedColumns, rows: Int32Array): CompressedColumns {
  return sparseTranspose(gatherColumns(sparseTranspose(A), rows));
}

export function inversePermutation(order: Int32Array): Int32Array {
  const places = new Int32Array(order.length);
  order.forEach((index, place) => (places[index] = place));
  return places;
}

/** I[:, order]·diag(values) */
export function permutedDiagonal(
  order: Int32Array,
  values: Float64Array = new Float64Array(order.length).fill(1),
): SparseMatrix {
  const n = order.length;
  return new SparseMatrix(n, n, indexRange(n + 1), order.slice(), values);
}

/** A copy without the stored zeros. */
export function withoutZeros(A: CompressedColumns): SparseMatrix {
  const values = A.values.filter((value) => value !== 0);
  const rowIndex = new Int32Array(values.length);
  const colPtr = new Int32Array(A.cols + 1);
  for (let j = 0, p = 0, kept = 0; j < A.cols; j++) {
    for (; p < A.colPtr[j + 1]; p++) if (A.values[p] !== 0) rowIndex[kept++] = A.rowIndex[p];
    colPtr[j + 1] = kept;
  }
  return new SparseMatrix(A.rows, A.cols, colPtr, rowIndex, values);
}

/** Columns that are dense at one time in `mapColumns`. */
export const PANEL = 32;

/** The sparse matrix of `rows` rows that `map` makes of B's columns, without making either dense. */
export function mapColumns(
  B: CompressedColumns,
  rows: number,
  map: (panel: DenseMatrix) => DenseMatrix,
): SparseMatrix {
  const colPtr = new Int32Array(B.cols + 1);
  const panels: SparseMatrix[] = [];
  for (let first = 0; first < B.cols; first += PANEL) {
    const columns = indexRange(Math.min(PANEL, B.cols - first)).map((j) => first + j);
    const panel = SparseMatrix.from(asReal(map(withoutZeros(gatherColumns(B, columns)).toDense())));
    requireMemory('the sparse result', 24 * (colPtr[first] + panel.nnz));
    for (let j = 1; j <= panel.cols; j++) colPtr[first + j] = colPtr[first] + panel.colPtr[j];
    panels.push(panel);
  }
  const rowIndex = new Int32Array(colPtr[B.cols]);
  const values = new Float64Array(colPtr[B.cols]);
  panels.forEach((panel, k) => {
    rowIndex.set(panel.rowIndex, colPtr[k * PANEL]);
    values.set(panel.values, colPtr[k * PANEL]);
  });
  return new SparseMatrix(rows, B.cols, colPtr, rowIndex, values);
}
