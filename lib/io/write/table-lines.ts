import { Matrix } from '../../core/matrix';
import { type SparseMatrix, sparseTranspose } from '../../core/sparse-matrix';
import { formatDecimal } from '../text/decimal';

/** The rows of A as text. A sparse matrix is spelt out, one row at a time. */
export function* tableLines(A: Matrix | SparseMatrix, separator: string): Iterable<string> {
  const cells = new Array<string>(A.cols);
  if (A instanceof Matrix) {
    for (let i = 0; i < A.rows; i++) {
      for (let j = 0; j < A.cols; j++) cells[j] = formatDecimal(A.data[i + j * A.rows]);
      yield cells.join(separator);
    }
    return;
  }
  const { colPtr: rowPtr, rowIndex: colIndex, values } = sparseTranspose(A);
  for (let i = 0; i < A.rows; i++) {
    cells.fill('0');
    for (let p = rowPtr[i]; p < rowPtr[i + 1]; p++) cells[colIndex[p]] = formatDecimal(values[p]);
    yield cells.join(separator);
  }
}
