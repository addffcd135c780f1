import { widthOf } from '../../core/complex/scalar';
import { isSparse, type Operand } from '../../core/operand';
import { sparseTranspose } from '../../core/sparse-matrix';
import { formatEntry } from '../text/decimal';

/** The rows of A as text. A sparse matrix is spelt out, one row at a time. */
export function* tableLines(
  A: Operand,
  separator: string,
  format: typeof formatEntry = formatEntry,
): Iterable<string> {
  const cells = new Array<string>(A.cols);
  const width = widthOf(A);
  if (!isSparse(A)) {
    for (let i = 0; i < A.rows; i++) {
      for (let j = 0; j < A.cols; j++) cells[j] = format(width, A.data, i + j * A.rows);
      yield cells.join(separator);
    }
    return;
  }
  const { colPtr: rowPtr, rowIndex: colIndex, values } = sparseTranspose(A);
  const zero = format(width, new Float64Array(width), 0);
  for (let i = 0; i < A.rows; i++) {
    cells.fill(zero);
    for (let p = rowPtr[i]; p < rowPtr[i + 1]; p++) cells[colIndex[p]] = format(width, values, p);
    yield cells.join(separator);
  }
}
