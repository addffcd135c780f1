// What the digits of a matrix tell of where it came from. Each test ends at the first entry that
// settles it, which for ordinary data is one of the first.
import { magnitude, widthOf } from '../core/complex/scalar';
import { columnStart, entriesOf, type Operand } from '../core/operand';

/** `rounded`: float32 data. `exact`: float32 holds it, but so it does any small integers. */
export type Digits = 'exact' | 'rounded' | 'double';

const single = new Float32Array(1);
const singleBits = new Uint32Array(single.buffer);

/** Judged by the values, so that it holds after a copy to doubles, in a file or in another thread. */
export function digitsOf(A: Operand): Digits {
  const entries = entriesOf(A);
  let isRounded = false;
  for (let k = 0; k < entries.length; k++) {
    const value = entries[k];
    if (Math.fround(value) !== value) return 'double';
    if (isRounded || (Number.isInteger(value) && Math.abs(value) <= 2 ** 24)) continue;
    single[0] = value;
    // Rounding fills the last four bits in 15 cases out of 16; halves and quarters never do.
    isRounded = (singleBits[0] & 15) !== 0;
  }
  return isRounded ? 'rounded' : 'exact';
}

/** A column that varies by more than this is far from constant, whatever the number of rows. */
const PLAINLY_VARYING = 1e-5;

/** How far each column strays from its first entry, or that in `first`, relative to that; ∞ if plainly. */
export function variationsOf(A: Operand, first?: Float64Array): Float64Array {
  return new Float64Array(A.cols).map((_, j) => variationOf(A, j, first?.[j]));
}

/** By default from the column's own first entry. `first` is for a real A. */
export function variationOf(A: Operand, j: number, first?: number): number {
  const [entries, width] = [entriesOf(A), widthOf(A)];
  const [start, end] = [columnStart(A, j), columnStart(A, j + 1)];
  if (end - start < width * A.rows) return Infinity;
  const size = first === undefined ? magnitude(width, entries, start / width) : Math.abs(first);
  if (!(size > 0)) return Infinity;
  let farthest = 0;
  for (let p = start; p < end; p++) {
    farthest = Math.max(farthest, Math.abs(entries[p] - (first ?? entries[start + (p % width)])));
    if (farthest > PLAINLY_VARYING * size) return Infinity;
  }
  return farthest / size;
}

/** Of a real A's stored entries, with 0 for a column that has none. */
export function firstRowOf(A: Operand): Float64Array {
  const entries = entriesOf(A);
  return new Float64Array(A.cols).map((_, j) =>
    columnStart(A, j) < columnStart(A, j + 1) ? entries[columnStart(A, j)] : 0,
  );
}
