// What may stand between MATLAB's parentheses.
import { isIndex } from '../../core/checks';
import { holdsComplex } from '../../core/complex/scalar';
import { describe, misuse } from '../../core/errors';
import { notReal } from '../../core/imaginary';
import { Matrix } from '../../core/matrix';
import { densified, type Operand } from '../../core/operand';
import { nnz } from '../arrays/dimensions';
import { forEachEntry, isScalar, tabulate } from '../arrays/entries';
import { isMask, toMaskOrNumeric } from '../arrays/masks';
import type { AnyMatrix, Booleans, Value } from '../values';

/** 1-based indices, the result of a comparison, booleans, `':'` or `'end'`. */
export type Subscript = Value | Booleans | ':' | 'end';

/**
 * A comparison of numbers gives a number, so a mask that is one `false` arrives as 0. It is taken
 * for that where it fits, along a side of length 1; but not beside a plain index, as in (0, 2),
 * which is more likely counted from 0.
 */
export function withScalarMasks(A: Operand, subscripts: readonly unknown[]): Subscript[] {
  if (!subscripts.includes(0)) return subscripts as Subscript[];
  const extents = subscripts.length === 1 ? [A.rows * A.cols] : [A.rows, A.cols];
  return subscripts.map((subscript, k) => {
    const isFalse = subscript === 0 && extents[k] === 1 && typeof subscripts[1 - k] !== 'number';
    return isFalse ? false : (subscript as Subscript);
  });
}

/** For the step of a loop: the place from 0, by columns, of an entry that plain numbers name; or −1. */
export function placeNamed({ rows, cols }: Operand, subscripts: readonly unknown[]): number {
  const [i, j] = subscripts;
  if (typeof i !== 'number') return -1;
  if (subscripts.length === 1) return isIndex(i - 1, rows * cols) ? i - 1 : -1;
  const exists =
    subscripts.length === 2 &&
    typeof j === 'number' &&
    isIndex(i - 1, rows) &&
    isIndex(j - 1, cols);
  return exists ? i - 1 + (j - 1) * rows : -1;
}

/** Refuses an index that is not from 1 to `most`, and returns the largest. */
export function checkSubscripts(name: string, indices: Float64Array, most: number): number {
  let largest = 0;
  for (let k = 0; k < indices.length; k++) {
    const index = indices[k];
    if (!Number.isInteger(index) || index < 1 || index > most) {
      const range = most < Infinity ? `from 1 to ${most}` : 'from 1 up';
      throw misuse('ERR_INDEX', name, `whole numbers ${range}`, `${index}`);
    }
    if (index > largest) largest = index;
  }
  return largest;
}

/** The 1-based indices, not yet checked, that a subscript names among `extent` places. */
export function toIndices(name: string, subscript: unknown, extent: number): Matrix {
  if (subscript === ':') return tabulate(extent, 1, (i) => i + 1);
  if (subscript === 'end') return new Matrix(1, 1, [extent]);
  if (typeof subscript === 'string') {
    throw misuse('ERR_INDEX', name, "indices, ':' or 'end'", describe(subscript));
  }
  const given = toMaskOrNumeric(name, subscript);
  if (holdsComplex(given)) throw notReal(name);
  if (!isMask(given)) return densified(given as AnyMatrix);
  const found = nnz(given);
  const indices =
    given.rows === 1 ? new Matrix(isScalar(given) ? found : 1, found) : new Matrix(found, 1);
  let count = 0;
  forEachEntry(given, (i, j, value) => {
    if (value !== 0) indices.data[count++] = i + j * given.rows + 1;
  });
  return indices;
}

/** The same, for places that must exist. */
export function toExisting(name: string, subscript: unknown, extent: number): Matrix {
  const indices = toIndices(name, subscript, extent);
  checkSubscripts(name, indices.data, extent);
  return indices;
}

export function checkSubscriptCount(call: string, count: number): void {
  if (count === 1 || count === 2) return;
  throw misuse('ERR_INDEX', call, 'one or two subscripts', `${Math.max(0, count)}`);
}
