// Methods see their input scaled by a power of two, which is exact, into a range where no square or
// reciprocal of an entry of consequence overflows. The same pass refuses NaN and Inf.
import type { DenseMatrix } from '../core/block';
import { widthOf } from '../core/complex/scalar';
import { GinvError, misuse } from '../core/errors';
import { exponentOf, timesPowerOfTwo } from '../core/floating-point';
import { entriesOf, isSparse, type Operand, withEntries } from '../core/operand';
import { columnNorms, frobenius } from './blas';

/** The caller's matrix is `matrix`·2^exponent. */
export interface Scaled<Kind extends Operand = Operand> {
  readonly matrix: Kind;
  readonly exponent: number;
  /** ‖matrix‖_F */
  readonly norm: number;
}

/** Column j of the caller's matrix is that of `matrix`, times 2^exponents[j]. */
export interface ScaledColumns<Kind extends DenseMatrix = DenseMatrix> {
  readonly matrix: Kind;
  readonly exponents: readonly number[];
}

function isComfortable(norm: number): boolean {
  return norm === 0 || (norm > 1e-30 && norm < 1e30);
}

/** The exponent of the largest entry. `place` names an entry that turns out not to be finite. */
function leadingExponent(
  values: Float64Array,
  width: number,
  place: (k: number) => string,
): number {
  let largest = 0;
  for (let k = 0; k < values.length; k++) {
    if (!Number.isFinite(values[k])) {
      throw misuse(
        'ERR_NOT_FINITE',
        place(Math.floor(k / width)),
        'a finite number',
        `${values[k]}`,
      );
    }
    largest = Math.max(largest, Math.abs(values[k]));
  }
  return exponentOf(largest);
}

function placeIn(name: string, A: Operand): (k: number) => string {
  const isVector = name === 'b' && A.cols === 1;
  return (k) =>
    isSparse(A)
      ? `${name}[${A.rowIndex[k]}][${A.colPtr.findIndex((offset) => offset > k) - 1}]`
      : `${name}[${k % A.rows}]${isVector ? '' : `[${Math.floor(k / A.rows)}]`}`;
}

/** values ← values·2^exponent */
export function rescale(values: Float64Array, exponent: number): Float64Array {
  if (exponent === 0) return values;
  for (let k = 0; k < values.length; k++) values[k] = timesPowerOfTwo(values[k], exponent);
  return values;
}

/** A itself when its scale is ordinary, and otherwise a scaled copy. */
export function scaled<Kind extends Operand>(name: string, A: Kind): Scaled<Kind> {
  const norm = frobenius(A);
  if (isComfortable(norm)) return { matrix: A, exponent: 0, norm };
  const exponent = leadingExponent(entriesOf(A), widthOf(A), placeIn(name, A));
  const matrix = withEntries(A, rescale(entriesOf(A).slice(), -exponent));
  return { matrix, exponent, norm: frobenius(matrix) };
}

/** Names the first entry that is not finite. */
export function requireFinite(name: string, A: Operand): void {
  if (!Number.isFinite(frobenius(A))) leadingExponent(entriesOf(A), widthOf(A), placeIn(name, A));
}

/** Right-hand sides are separate problems, so each gets its own scale. */
export function scaledColumns<Kind extends DenseMatrix>(
  name: string,
  B: Kind,
): ScaledColumns<Kind> {
  let matrix = B;
  const exponents = Array.from(columnNorms(B), (norm, j) => {
    if (isComfortable(norm)) return 0;
    const place = (i: number): string => (B.cols > 1 ? `${name}[${i}][${j}]` : `${name}[${i}]`);
    const exponent = leadingExponent(B.column(j), widthOf(B), place);
    if (matrix === B) matrix = B.clone() as Kind;
    rescale(matrix.column(j), -exponent);
    return exponent;
  });
  return { matrix, exponents };
}

/** Scales a result back in place, and refuses to hand out one that doubles cannot hold. */
export function unscaled<Kind extends DenseMatrix>(
  what: string,
  X: Kind,
  exponentOfColumn: (j: number) => number,
): Kind {
  for (let j = 0; j < X.cols; j++) {
    const exponent = exponentOfColumn(j);
    if (exponent !== 0) rescale(X.column(j), exponent);
  }
  if (Number.isFinite(frobenius(X)) || X.data.every(Number.isFinite)) return X;
  throw new GinvError(
    'ERR_OVERFLOW',
    `${what} has entries beyond the range of doubles; rescale the input or raise tol`,
  );
}
