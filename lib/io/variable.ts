import { type DenseMatrix, matrixOf } from '../core/block';
import { interleave } from '../core/complex/matrix';
import type { Scalar } from '../core/complex/scalar';
import { GinvError, misuse } from '../core/errors';
import { getLimits } from '../core/limits';
import type { Operand } from '../core/operand';
import type { OnNote } from './bytes/binary';
import { checkShape } from './triplets';

/** A variable or a struct's field. Its data is not touched until it is asked for. */
export interface Variable {
  /** Empty for the one matrix of a file without names. */
  readonly name: string;
  /** What it is, for messages: "a cell array". */
  readonly kind: string;
  /** Present on numeric and logical arrays. The entries may be NaN or infinite. */
  readonly read?: (onNote?: OnNote) => Operand;
  readonly isLogical?: boolean;
  /** Present on a single struct. */
  readonly fields?: () => Variable[];
  /** Present on text: its rows. */
  readonly text?: () => string[];
  /** Present on an array of cells or of structs. */
  readonly cells?: () => Cells;
  /** Whether it is the one to take when none is named, as the answer is in a result. */
  readonly isMain?: boolean;
}

export interface Cells {
  readonly rows: number;
  readonly cols: number;
  /** By columns. */
  readonly items: Variable[];
}

export function damaged(what: string): GinvError {
  return new GinvError('ERR_PARSE', `the file is damaged or cut short: ${what}`);
}

/** Entries from their parts, which MAT-files store one after the other. */
export function fromParts(re: Float64Array, im: Float64Array): Float64Array {
  if (re.length === im.length) return interleave(re, im);
  throw damaged(`${re.length} real parts have ${im.length} imaginary parts`);
}

/** A full matrix, if there is one entry for each place. */
export function toFull(
  rows: number,
  cols: number,
  entries: Float64Array,
  scalar: Scalar,
): DenseMatrix {
  checkFull(rows, cols, entries.length / scalar.width);
  return matrixOf(scalar, rows, cols, entries);
}

/** Refuses a stored index or size that is not a whole number from `min` to `max`. */
export function checkRange(what: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw misuse('ERR_PARSE', what, `a whole number from ${min} to ${max}`, `${value}`);
}

/** The rows and columns of an array whose further dimensions, if any, are 1. */
export function toShape(dimensions: ArrayLike<number>): [rows: number, cols: number] {
  for (let k = 2; k < dimensions.length; k++) {
    if (dimensions[k] === 1) continue;
    const got = `an array of ${dimensions.length} dimensions`;
    throw new GinvError('ERR_UNSUPPORTED', `expected a matrix, got ${got}`);
  }
  return [
    checkRange('number of rows', dimensions[0], 0, Infinity),
    checkRange('number of columns', dimensions[1], 0, Infinity),
  ];
}

/** Refuses a full array that has not one value for each place. */
export function checkFull(rows: number, cols: number, values: number): void {
  if (values !== rows * cols) throw damaged(`a ${rows}×${cols} matrix has ${values} values`);
  checkShape(rows, cols, values);
}

/** Whatever the limit says, the stack has to hold the recursion. */
const MAX_NESTING = 256;

export function checkNesting(depth: number): void {
  const nesting = Math.min(getLimits().nesting, MAX_NESTING);
  if (depth <= nesting) return;
  const remedy = nesting < MAX_NESTING ? "; if that is meant, raise the limit 'nesting'" : '';
  throw new GinvError('ERR_TOO_LARGE', `it is nested more than ${nesting} deep${remedy}`);
}

/** Makes `A` the main variable, so that if it is no matrix, `b` is not taken in its place. */
export function insistingOnA(variables: Variable[]): Variable[] {
  return variables.map((v) => (v.name === 'A' && !v.fields ? { ...v, isMain: true } : v));
}

/** `compute`, called at most once. */
export function lazy<Result>(compute: () => Result): () => Result {
  let result: Result | undefined;
  return () => (result ??= compute());
}
