// Methods do not know which numbers they work on. Storage says so, by one of two shared records.

/** A complex number. Those of mathjs have this form. */
export interface Complex {
  readonly re: number;
  readonly im: number;
}

export interface Scalar {
  /** The doubles in one entry. A complex entry is its real part, then its imaginary part. */
  readonly width: 1 | 2;
}

export const REAL: Scalar = Object.freeze({ width: 1 });
export const COMPLEX: Scalar = Object.freeze({ width: 2 });

/** Dense or sparse storage. It is real unless it says otherwise. */
export interface Stored {
  readonly rows: number;
  readonly scalar?: Scalar;
}

export function widthOf(A: Stored): 1 | 2 {
  return A.scalar?.width === 2 ? 2 : 1;
}

export function holdsComplex(A: Stored): boolean {
  return widthOf(A) === 2;
}

export function scalarOf(A: Stored): Scalar {
  return holdsComplex(A) ? COMPLEX : REAL;
}

/** Storage that was made from A's entries, marked as holding the same kind. */
export function withScalarOf<Made extends Stored>(A: Stored, made: Made): Made {
  return holdsComplex(A) ? { ...made, scalar: COMPLEX } : made;
}

/** Entry q of `to` ← entry p of `from`. */
export function copyEntry(
  width: number,
  from: Float64Array,
  p: number,
  to: Float64Array,
  q: number,
): void {
  to[width * q] = from[width * p];
  if (width === 2) to[2 * q + 1] = from[2 * p + 1];
}

export function isZeroEntry(width: number, entries: Float64Array, p: number): boolean {
  return entries[width * p] === 0 && entries[width * p + width - 1] === 0;
}

/** |entry p|, without overflow on the way. */
export function magnitude(width: number, entries: Float64Array, p: number): number {
  return width === 1 ? Math.abs(entries[p]) : Math.hypot(entries[2 * p], entries[2 * p + 1]);
}
