// Native forms of passes that core/ makes in JavaScript, for the routes on which they would show.
import { type DenseMatrix, matrixOf } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { type CompressedColumns, requireRowRoom } from '../../core/sparse-matrix';
import { nativeFor } from '../addon';

export function countInRows(A: CompressedColumns): Int32Array {
  requireRowRoom(A);
  const counts = new Int32Array(A.rows);
  nativeFor(A).sparseRowCounts(A, counts);
  return counts;
}

export function denseCopy(A: CompressedColumns): DenseMatrix {
  const dense = matrixOf(scalarOf(A), A.rows, A.cols);
  nativeFor(A).sparseScatter(A, dense);
  return dense;
}
