// Products with a diagonal matrix diag(d), in place. Dividing is not multiplying by 1/d, which
// rounds twice and can overflow.
import { columnStart, entriesOf, isSparse, type Operand } from '../core/operand';

/** A ← diag(d)·A */
export function scaleRows<Kind extends Operand>(A: Kind, d: Float64Array): Kind {
  return applyDiagonal(A, d, 'rows', 'multiply');
}

/** A ← diag(d)⁻¹·A */
export function divideRows<Kind extends Operand>(A: Kind, d: Float64Array): Kind {
  return applyDiagonal(A, d, 'rows', 'divide');
}

/** A ← A·diag(d) */
export function scaleColumns<Kind extends Operand>(A: Kind, d: Float64Array): Kind {
  return applyDiagonal(A, d, 'columns', 'multiply');
}

/** A ← A·diag(d)⁻¹ */
export function divideColumns<Kind extends Operand>(A: Kind, d: Float64Array): Kind {
  return applyDiagonal(A, d, 'columns', 'divide');
}

function applyDiagonal<Kind extends Operand>(
  A: Kind,
  d: Float64Array,
  side: 'rows' | 'columns',
  operation: 'multiply' | 'divide',
): Kind {
  const entries = entriesOf(A);
  const rowIndex = isSparse(A) ? A.rowIndex : undefined;
  const [isByRow, divides] = [side === 'rows', operation === 'divide'];
  for (let j = 0; j < A.cols; j++) {
    const [first, end] = [columnStart(A, j), columnStart(A, j + 1)];
    for (let p = first; p < end; p++) {
      const factor = d[!isByRow ? j : rowIndex ? rowIndex[p] : p - first];
      entries[p] = divides ? entries[p] / factor : entries[p] * factor;
    }
  }
  return A;
}
