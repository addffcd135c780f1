import { indexRange } from '../../core/block';
import type { Matrix } from '../../core/matrix';
import { isSparse, type Operand } from '../../core/operand';
import { type CompressedColumns, sparseTranspose } from '../../core/sparse-matrix';
import { columnNorms, multiply } from '../../kernels/blas';
import { gatherRows, transpose } from '../../kernels/rearrange';
import { zeros } from '../../kernels/zeros';

/** A matrix or its transpose, read a few rows or columns at a time and never copied as a whole. */
export interface Lines {
  readonly rows: number;
  readonly cols: number;
  readonly transposed: Lines;
  columnsAt(indices: Int32Array): Matrix;
  rowsAt(indices: Int32Array): Matrix;
  times(X: Matrix): Matrix;
}

export function linesOf(A: Operand): Lines {
  let byRows: CompressedColumns | undefined;
  const columnsAt = (indices: Int32Array): Matrix => denseColumns(A, indices);
  const rowsAt = (indices: Int32Array): Matrix =>
    isSparse(A)
      ? transpose(denseColumns((byRows ??= sparseTranspose(A)), indices))
      : gatherRows(A, indices);
  const lines: Lines = {
    rows: A.rows,
    cols: A.cols,
    columnsAt,
    rowsAt,
    times: (X) => multiply(A, X),
    transposed: {
      rows: A.cols,
      cols: A.rows,
      columnsAt: (indices) => transpose(rowsAt(indices)),
      rowsAt: (indices) => transpose(columnsAt(indices)),
      times: (X) => multiply(A, X, 'adjoint'),
      get transposed() {
        return lines;
      },
    },
  };
  return lines;
}

function denseColumns(A: Operand, indices: Int32Array): Matrix {
  const C = zeros(A.rows, indices.length);
  indices.forEach((j, k) => {
    if (!isSparse(A)) return C.data.set(A.column(j), k * A.rows);
    for (let p = A.colPtr[j]; p < A.colPtr[j + 1]; p++)
      C.data[A.rowIndex[p] + k * A.rows] = A.values[p];
  });
  return C;
}

/** The length of each column of A after `change`, which gets them a few at a time. */
export function columnNormsAfter(A: Lines, change: (columns: Matrix) => Matrix): Float64Array {
  const norms = new Float64Array(A.cols);
  const all = indexRange(A.cols);
  for (let first = 0; first < A.cols; first += 64) {
    norms.set(columnNorms(change(A.columnsAt(all.subarray(first, first + 64)))), first);
  }
  return norms;
}
