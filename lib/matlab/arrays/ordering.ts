// Extremes and sorting. Complex numbers go by their magnitude, and then by their phase.
import { type DenseMatrix, matrixOf } from '../../core/block';
import { complexAt, modulus, phase } from '../../core/complex/arithmetic';
import {
  type Complex,
  copyEntry,
  holdsComplex,
  scalarOf,
  widthOf,
} from '../../core/complex/scalar';
import { indexRange } from '../../core/indices';
import { Matrix } from '../../core/matrix';
import { densified, type Operand } from '../../core/operand';
import { toChoice } from '../linalg/arguments';
import { outputs, type Outputs } from '../outputs';
import { refuseMore } from '../surplus';
import {
  type AnyMatrix,
  isSkipped,
  type Numeric,
  type NumericMatrix,
  type Skipped,
  toNumeric,
  toResult,
} from '../values';
import { forEachEntry, isScalar, type Result, storedLike, unwrapped } from './entries';
import { asMask, isMask } from './masks';
import { operate } from './operators';
import { chooseDim, type Dim, extent, linesOf } from './reductions';

/** Asks `max` or `min` for `[m, k]`, with k counted along the dimension or through all of A. */
export type IndexOption = 'index' | 'linear';

/**
 * `max(A)`, `max(A, [], dim)`, or `max(A, B)` entry by entry. NaNs are passed over. A number cannot
 * be destructured, so `[m, k] = max(x)` is `max(x, [], 'index')`, with `dim` before that word.
 */
export function max(
  A: Numeric,
  B: Skipped,
  ...options: [IndexOption] | [Dim, IndexOption]
): [m: Result, k: Matrix | number];
export function max(A: Numeric, B?: Numeric | Skipped, dim?: Dim): Result;
export function max(A: Numeric, B?: Numeric | Skipped, ...options: unknown[]): unknown {
  return extreme('max', A, B, options);
}

/** As `max`, for the least entries. */
export function min(
  A: Numeric,
  B: Skipped,
  ...options: [IndexOption] | [Dim, IndexOption]
): [m: Result, k: Matrix | number];
export function min(A: Numeric, B?: Numeric | Skipped, dim?: Dim): Result;
export function min(A: Numeric, B?: Numeric | Skipped, ...options: unknown[]): unknown {
  return extreme('min', A, B, options);
}

/** Positive if a comes after b, negative if before, and otherwise 0. NaN comes last. */
function compareReal(a: number, b: number): number {
  return a > b ? 1 : a < b ? -1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

const isNan = ({ re, im }: Complex): boolean => Number.isNaN(re) || Number.isNaN(im);

function compareComplex(a: Complex, b: Complex): number {
  if (isNan(a) || isNan(b)) return Number(isNan(a)) - Number(isNan(b));
  return compareReal(modulus(a), modulus(b)) || phase(a) - phase(b);
}

function extreme(call: 'max' | 'min', A: unknown, B: unknown, options: unknown[]): unknown {
  const sign = call === 'max' ? 1 : -1;
  const matrix = toNumeric('A', A);
  if (B !== undefined && options.every((option) => option === undefined)) {
    return unwrapped(extremeOfTwo(sign, matrix, toNumeric('B', B)));
  }
  const word =
    options.at(-1) === 'index' || options.at(-1) === 'linear' ? options.pop() : undefined;
  if (isSkipped(B)) refuseMore(call, [A, B, ...options], 3);
  else refuseMore(`${call} of two matrices`, [A, B, ...options, word], 2);
  const dim = chooseDim(matrix, options[0]);
  const { best, places } = extremesAlong(sign, matrix, dim);
  if (word === 'linear' && dim !== 'all') {
    const { rows } = matrix;
    places.data.forEach(
      (k, line, list) => (list[line] = dim === 1 ? k + line * rows : line + 1 + (k - 1) * rows),
    );
  }
  const m = toResult<NumericMatrix>(storedLike(matrix, best));
  if (word) return [unwrapped(m), unwrapped(places)];
  if (isScalar(m)) return unwrapped(m);
  // Both outputs are at hand, so this does what `outputs` would, at a fraction of its cost.
  return Object.defineProperty(m, Symbol.iterator, { value: () => [m, places].values() });
}

function extremeOfTwo(sign: number, A: Operand, B: Operand): Operand {
  const result = operate(A, B, {
    real: (a, b) => (sign * b > sign * a || Number.isNaN(a) ? b : a),
    complex: (a, b) => (isNan(a) || (!isNan(b) && sign * compareComplex(b, a) > 0) ? b : a),
    sparseIf: isScalar(A) || isScalar(B) ? 'either' : 'both',
  });
  return isMask(A) && isMask(B) ? asMask(result) : result;
}

/** The extreme of each line, and the first place in the line that has it, from 1. */
function extremesAlong(sign: number, A: Operand, dim: Dim): { best: DenseMatrix; places: Matrix } {
  const length = extent(A, dim);
  const [rows, cols] =
    length > 0
      ? [dim === 2 ? A.rows : 1, dim === 1 ? A.cols : 1]
      : dim === 'all'
        ? [0, 0]
        : [A.rows, A.cols];
  const width = widthOf(A);
  const [best, places] = [matrixOf(scalarOf(A), rows, cols), new Matrix(rows, cols)];
  const offer = (line: number, place: number, re: number, im: number): void => {
    if (places.data[line] > 0) {
      if (width === 1 && sign * re < sign * best.data[line]) return;
      if (Number.isNaN(re) || Number.isNaN(im)) return;
      const held = complexAt(width, best.data, line);
      const order = width === 1 ? compareReal(re, held.re) : compareComplex({ re, im }, held);
      const wins = isNan(held) || sign * order > 0 || (order === 0 && place < places.data[line]);
      if (!wins) return;
    }
    places.data[line] = place;
    best.data[width * line] = re;
    if (width === 2) best.data[2 * line + 1] = im;
  };
  // Of the zeros that a line does not store, the first speaks for all.
  const unbroken = new Float64Array(rows * cols);
  forEachEntry(A, (i, j, re, im) => {
    const line = dim === 1 ? j : dim === 2 ? i : 0;
    const before = dim === 1 ? i : dim === 2 ? j : i + j * A.rows;
    if (unbroken[line] === before) unbroken[line]++;
    offer(line, before + 1, re, im);
  });
  unbroken.forEach((count, line) => count < length && offer(line, count + 1, 0, 0));
  return { best, places };
}

/** The order that `sort` gives. */
export type SortDirection = 'ascend' | 'descend';

/**
 * A with each column, or a row, in order. In `[B, I]`, I holds the places that the entries came
 * from. Equal entries keep their order, and NaN counts as the largest.
 */
export function sort(
  A: Numeric,
  ...options: [dim?: 1 | 2, direction?: SortDirection] | [direction: SortDirection]
): Outputs<AnyMatrix, [B: AnyMatrix, I: Matrix]>;
export function sort(A: Numeric, ...options: unknown[]): unknown {
  const hasDim = typeof options[0] !== 'string';
  refuseMore('sort', [A, ...options], hasDim ? 3 : 2);
  const [dim, word = 'ascend'] = hasDim ? options : [undefined, ...options];
  const sign = toChoice('direction', word, ['ascend', 'descend']) === 'ascend' ? 1 : -1;
  const matrix = toNumeric('A', A);
  const given = densified(matrix);
  const { starts, length, step } = linesOf(given, dim);
  const width = widthOf(given);
  const compare = holdsComplex(given)
    ? (p: number, q: number) =>
        compareComplex(complexAt(2, given.data, p), complexAt(2, given.data, q))
    : (p: number, q: number) => compareReal(given.data[p], given.data[q]);

  const [sorted, places] = [given.clone(), new Matrix(given.rows, given.cols)];
  for (const start of starts) {
    const order = Array.from(indexRange(length));
    order.sort((k, l) => sign * compare(start + k * step, start + l * step));
    order.forEach((from, k) => {
      places.data[start + k * step] = from + 1;
      copyEntry(width, given.data, start + from * step, sorted.data, start + k * step);
    });
  }
  const B = toResult<NumericMatrix>(storedLike(matrix, sorted));
  return outputs(B, 2, () => [B, places]);
}
