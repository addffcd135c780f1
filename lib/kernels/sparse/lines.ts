// Native forms of passes that core/ makes in JavaScript, for the routes on which they would show.
import type { DenseMatrix } from '../../core/block';
import { Matrix } from '../../core/matrix';
import { type CompressedColumns, requireRowRoom } from '../../core/sparse-matrix';
import { native } from '../addon';

export function countInRows(A: CompressedColumns): Int32Array {
  requireRowRoom(A);
  const counts = new Int32Array(A.rows);
  native.sparseRowCounts(A, counts);
  return counts;
}

export function denseCopy(A: CompressedColumns): DenseMatrix {
  const dense = new Matrix(A.rows, A.cols);
  native.sparseScatter(A, dense);
  return dense;
}
