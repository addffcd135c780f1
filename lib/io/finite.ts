import { widthOf } from '../core/complex/scalar';
import { misuse } from '../core/errors';
import { entriesOf, type Operand } from '../core/operand';
import { formatEntry } from './text/decimal';

/** Returns A, or names its first NaN or infinity. Rows and columns count from 1, as in files. */
export function checkEntries<Kind extends Operand>(A: Kind): Kind {
  const values = entriesOf(A);
  for (let k = 0; k < values.length; k++) {
    if (Number.isFinite(values[k])) continue;
    const p = Math.floor(k / widthOf(A));
    const i = 'data' in A ? p % A.rows : A.rowIndex[p];
    const j = 'data' in A ? Math.floor(p / A.rows) : A.colPtr.findIndex((start) => start > p) - 1;
    const place = `row ${i + 1}, column ${j + 1}`;
    throw misuse('ERR_NOT_FINITE', place, 'a finite number', formatEntry(widthOf(A), values, p));
  }
  return A;
}
