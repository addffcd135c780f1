// Products with a real diagonal matrix diag(d), in place. Dividing is not multiplying by 1/d, which
// rounds twice and can overflow.
import { widthOf } from '../core/complex/scalar';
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
  const divides = operation === 'divide';
  // The shift from a double's place to its entry's.
  const shift = widthOf(A) - 1;
  if (side === 'columns') {
    for (let j = 0, p = 0; j < A.cols; j++) {
      for (const end = columnStart(A, j + 1); p < end; p++)
        entries[p] = divides ? entries[p] / d[j] : entries[p] * d[j];
    }
  } else if (isSparse(A)) {
    const { rowIndex } = A;
    for (let p = 0; p < entries.length; p++)
      entries[p] = divides
        ? entries[p] / d[rowIndex[p >> shift]]
        : entries[p] * d[rowIndex[p >> shift]];
  } else {
    for (let p = 0, height = A.rows << shift; p < entries.length;) {
      for (let i = 0; i < height; i++, p++)
        entries[p] = divides ? entries[p] / d[i >> shift] : entries[p] * d[i >> shift];
    }
  }
  return A;
}
