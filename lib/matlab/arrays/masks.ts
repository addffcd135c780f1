// There is no logical type, so the storage of a comparison's result is remembered instead.
import { holdsComplex } from '../../core/complex/scalar';
import { entriesOf, type Operand } from '../../core/operand';
import { type NumericMatrix, toNumeric } from '../values';

const masks = new WeakSet<Float64Array>();

export function isMask(A: Operand): boolean {
  return masks.has(entriesOf(A));
}

/** Whether A holds only ones and zeros, as the comparison of two numbers gives. */
export function holdsOnlyTruths(A: Operand): boolean {
  return !holdsComplex(A) && entriesOf(A).every((value) => value === 0 || value === 1);
}

export function asMask<Kind extends Operand>(A: Kind): Kind {
  masks.add(entriesOf(A));
  return A;
}

/** A, which is a mask from now on if `source` is one, and otherwise is none. */
export function maskedLike<Kind extends Operand>(source: { isMask?: boolean }, A: Kind): Kind {
  if (source.isMask) return asMask(A);
  masks.delete(entriesOf(A));
  return A;
}

/** As `toNumeric`, where booleans may stand for a mask. */
export function toMaskOrNumeric(name: string, value: unknown): NumericMatrix {
  if (typeof value !== 'boolean' && !Array.isArray(value)) return toNumeric(name, value);
  const rows: unknown[] = Array.isArray(value) ? value : [value];
  const first: unknown = Array.isArray(rows[0]) ? rows[0][0] : rows[0];
  if (typeof first !== 'boolean' || !rows.flat().every((item) => typeof item === 'boolean')) {
    return toNumeric(name, value);
  }
  const numbers = rows.map((row) => (Array.isArray(row) ? row.map(Number) : Number(row)));
  return asMask(toNumeric(name, numbers));
}
