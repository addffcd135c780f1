// Sparse matrices from the entries of others.
import type { DenseMatrix } from '../../core/block';
import { copyEntry, isZeroEntry, widthOf, withScalarOf } from '../../core/complex/scalar';
import { type ComplexSparseMatrix, toAnySparseMatrix } from '../../core/complex/sparse-matrix';
import { indexRange } from '../../core/indices';
import { requireMemory } from '../../core/memory';
import { densified } from '../../core/operand';
import {
  compress,
  type CompressedColumns,
  SparseMatrix,
  sparseTranspose,
} from '../../core/sparse-matrix';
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
export function withoutZeros(A: CompressedColumns): SparseMatrix | ComplexSparseMatrix {
  const width = widthOf(A);
  let count = 0;
  for (let p = 0; p < A.rowIndex.length; p++) if (!isZeroEntry(width, A.values, p)) count++;
  const values = new Float64Array(width * count);
  const rowIndex = new Int32Array(count);
  const colPtr = new Int32Array(A.cols + 1);
  for (let j = 0, p = 0, kept = 0; j < A.cols; j++) {
    for (; p < A.colPtr[j + 1]; p++) {
      if (isZeroEntry(width, A.values, p)) continue;
      rowIndex[kept] = A.rowIndex[p];
      copyEntry(width, A.values, p, values, kept++);
    }
    colPtr[j + 1] = kept;
  }
  return toAnySparseMatrix({ ...A, colPtr, rowIndex, values });
}

/** Columns that are dense at one time in `mapColumns`. */
export const PANEL = 32;

/** The sparse matrix of `rows` rows that `map` makes of B's columns, without making either dense. */
export function mapColumns(
  B: CompressedColumns,
  rows: number,
  map: (panel: DenseMatrix) => DenseMatrix,
): SparseMatrix | ComplexSparseMatrix {
  const colPtr = new Int32Array(B.cols + 1);
  const panels: CompressedColumns[] = [];
  for (let first = 0; first < B.cols; first += PANEL) {
    const columns = indexRange(Math.min(PANEL, B.cols - first)).map((j) => first + j);
    const panel = compress(map(densified(gatherColumns(B, columns))));
    requireMemory(
      'the sparse result',
      24 * widthOf(panel) * (colPtr[first] + panel.rowIndex.length),
    );
    for (let j = 1; j <= panel.cols; j++) colPtr[first + j] = colPtr[first] + panel.colPtr[j];
    panels.push(panel);
  }
  const kind = panels[0] ?? B;
  const rowIndex = new Int32Array(colPtr[B.cols]);
  const values = new Float64Array(widthOf(kind) * colPtr[B.cols]);
  panels.forEach((panel, k) => {
    rowIndex.set(panel.rowIndex, colPtr[k * PANEL]);
    values.set(panel.values, widthOf(kind) * colPtr[k * PANEL]);
  });
  return toAnySparseMatrix(withScalarOf(kind, { rows, cols: B.cols, colPtr, rowIndex, values }));
}
