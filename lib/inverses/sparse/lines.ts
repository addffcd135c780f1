import { indexRange } from '../../core/indices';
import { Matrix } from '../../core/matrix';
import type { Op } from '../../core/op';
import { densified, isSparse, type RealOperand } from '../../core/operand';
import { type CompressedColumns, sparseTranspose } from '../../core/sparse-matrix';
import { gatherColumns } from '../../core/sparse-structure';
import { columnNorms, multiply, multiplyByAdjoint, sparseSketch } from '../../kernels/blas';
import { adjoint, gatherRows, transpose } from '../../kernels/rearrange';
import { zeros } from '../../kernels/zeros';

/** A matrix or its adjoint, read a few rows or columns at a time and never copied as a whole. */
export interface LineReader {
  readonly rows: number;
  readonly cols: number;
  readonly adjoint: LineReader;
  columnsAt(indices: Int32Array): Matrix;
  rowsAt(indices: Int32Array): Matrix;
  /** A[rows, cols] */
  blockAt(rows: Int32Array, cols: Int32Array): Matrix;
  times(X: Matrix): Matrix;
  /** X·A[rows, :] */
  combineRows(X: Matrix, rows: Int32Array): Matrix;
  /** A·Wᵀ */
  sketch(W: CompressedColumns): Matrix;
}

export function linesOf(A: RealOperand): LineReader {
  let byRows: CompressedColumns | undefined;
  const columnsAt = (indices: Int32Array): Matrix => denseColumns(A, indices);
  const rowsAt = (indices: Int32Array): Matrix =>
    isSparse(A)
      ? transpose(denseColumns((byRows ??= sparseTranspose(A)), indices))
      : gatherRows(A, indices);
  const sketch = (W: CompressedColumns, op: Op): Matrix =>
    isSparse(A) ? multiply(A, densified(sparseTranspose(W)), op) : sparseSketch(A, W, op);
  const lines: LineReader = {
    rows: A.rows,
    cols: A.cols,
    columnsAt,
    rowsAt,
    blockAt: (rows, cols) => denseBlock(A, rows, cols),
    times: (X) => multiply(A, X),
    combineRows: (X, rows) => multiply(X, rowsAt(rows)),
    sketch: (W) => sketch(W, 'plain'),
    adjoint: {
      rows: A.cols,
      cols: A.rows,
      columnsAt: (indices) => adjoint(rowsAt(indices)),
      rowsAt: (indices) => adjoint(columnsAt(indices)),
      blockAt: (rows, cols) => adjoint(denseBlock(A, cols, rows)),
      times: (X) => multiply(A, X, 'adjoint'),
      combineRows: (X, rows) => multiplyByAdjoint(X, columnsAt(rows)),
      sketch: (W) => sketch(W, 'adjoint'),
      get adjoint() {
        return lines;
      },
    },
  };
  return lines;
}

function denseColumns(A: RealOperand, indices: Int32Array): Matrix {
  if (isSparse(A)) return densified(gatherColumns(A, indices));
  const C = zeros(A.rows, indices.length);
  indices.forEach((j, k) => C.data.set(A.column(j), k * A.rows));
  return C;
}

function denseBlock(A: RealOperand, rows: Int32Array, cols: Int32Array): Matrix {
  if (isSparse(A)) return gatherRows(denseColumns(A, cols), rows);
  const B = new Matrix(rows.length, cols.length);
  const [from, to] = [A.data, B.data];
  for (let j = 0, k = 0; j < cols.length; j++) {
    const start = cols[j] * A.rows;
    for (let i = 0; i < rows.length; i++) to[k++] = from[start + rows[i]];
  }
  return B;
}

/** The length of each column of A after `change`, which gets them a few at a time. */
export function columnNormsAfter(A: LineReader, change: (columns: Matrix) => Matrix): Float64Array {
  const norms = new Float64Array(A.cols);
  const all = indexRange(A.cols);
  for (let first = 0; first < A.cols; first += 64) {
    norms.set(columnNorms(change(A.columnsAt(all.subarray(first, first + 64)))), first);
  }
  return norms;
}
