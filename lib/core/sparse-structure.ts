import { copyEntry, widthOf, withScalarOf } from './complex/scalar';
import { requireSparseRoom } from './memory';
import { type CompressedColumns, requireRowRoom } from './sparse-matrix';

export function rowCounts(A: CompressedColumns): Int32Array {
  requireRowRoom(A);
  const counts = new Int32Array(A.rows);
  for (let p = 0; p < A.rowIndex.length; p++) counts[A.rowIndex[p]]++;
  return counts;
}

export function columnCounts({ cols, colPtr }: CompressedColumns): Int32Array {
  const counts = new Int32Array(cols);
  for (let j = 0; j < cols; j++) counts[j] = colPtr[j + 1] - colPtr[j];
  return counts;
}

/** A[:, cols], in time of its own size. */
export function gatherColumns(A: CompressedColumns, cols: ArrayLike<number>): CompressedColumns {
  const colPtr = new Int32Array(cols.length + 1);
  let count = 0;
  for (let k = 0; k < cols.length; k++) {
    colPtr[k + 1] = count += A.colPtr[cols[k] + 1] - A.colPtr[cols[k]];
  }
  const width = widthOf(A);
  requireSparseRoom(width * count);
  const rowIndex = new Int32Array(count);
  const values = new Float64Array(width * count);
  for (let k = 0; k < cols.length; k++) {
    for (let p = A.colPtr[cols[k]], q = colPtr[k]; q < colPtr[k + 1]; p++, q++) {
      rowIndex[q] = A.rowIndex[p];
      copyEntry(width, A.values, p, values, q);
    }
  }
  return withScalarOf(A, { rows: A.rows, cols: cols.length, colPtr, rowIndex, values });
}

/** A[rows, cols]. The rows must rise; the columns may come in any order. */
export function submatrix(
  A: CompressedColumns,
  rows: Int32Array,
  cols: Int32Array,
): CompressedColumns {
  const place = new Int32Array(A.rows).fill(-1);
  for (let k = 0; k < rows.length; k++) place[rows[k]] = k;
  const { colPtr, rowIndex, values } = gatherColumns(A, cols);
  const width = widthOf(A);
  let kept = 0;
  for (let k = 0, p = 0; k < cols.length; k++) {
    for (const end = colPtr[k + 1]; p < end; p++) {
      if (place[rowIndex[p]] < 0) continue;
      rowIndex[kept] = place[rowIndex[p]];
      copyEntry(width, values, p, values, kept++);
    }
    colPtr[k + 1] = kept;
  }
  return withScalarOf(A, {
    rows: rows.length,
    cols: cols.length,
    colPtr,
    rowIndex: rowIndex.subarray(0, kept),
    values: values.subarray(0, width * kept),
  });
}

/** [A δI] */
export function besideDiagonal(A: CompressedColumns, delta: number): CompressedColumns {
  const { rows: m, cols: n } = A;
  const nnz = A.colPtr[n];
  const colPtr = new Int32Array(n + m + 1);
  const rowIndex = new Int32Array(nnz + m);
  const values = new Float64Array(nnz + m).fill(delta, nnz);
  colPtr.set(A.colPtr);
  rowIndex.set(A.rowIndex);
  values.set(A.values);
  for (let i = 0; i < m; i++) {
    colPtr[n + i + 1] = nnz + i + 1;
    rowIndex[nnz + i] = i;
  }
  return { rows: m, cols: n + m, colPtr, rowIndex, values };
}

/** [δI; A] */
export function belowDiagonal(delta: number, A: CompressedColumns): CompressedColumns {
  const n = A.cols;
  const colPtr = A.colPtr.map((offset, j) => offset + j);
  const rowIndex = new Int32Array(colPtr[n]);
  const width = widthOf(A);
  const values = new Float64Array(width * colPtr[n]);
  for (let j = 0; j < n; j++) {
    rowIndex[colPtr[j]] = j;
    values[width * colPtr[j]] = delta;
    for (let p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) {
      rowIndex[p + j + 1] = n + A.rowIndex[p];
      copyEntry(width, A.values, p, values, p + j + 1);
    }
  }
  return withScalarOf(A, { rows: n + A.rows, cols: n, colPtr, rowIndex, values });
}
