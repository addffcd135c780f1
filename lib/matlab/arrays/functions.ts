// Functions of one entry at a time. Sparse stays sparse.
import { notANumber } from '../../core/checks';
import { describe, misuse } from '../../core/errors';
import { EPS, spacing } from '../../core/floating-point';
import { Matrix } from '../../core/matrix';
import { isSparse } from '../../core/operand';
import { shielded } from '../../core/shielding';
import { toMatrix, type Value } from '../values';
import { refuseMore } from './dimensions';
import { asFull, asSparse, buildSparse, forEachEntry, type Result, unwrapped } from './entries';
import { complexResult } from './operators';

function mapped(A: Value, f: (x: number) => number): Result {
  const matrix = toMatrix('A', A);
  const { rows, cols } = matrix;
  if (isSparse(matrix) && f(0) === 0) {
    const result = buildSparse(rows, cols, matrix.nnz, (put) =>
      forEachEntry(matrix, (i, j, value) => put(i, j, f(value))),
    );
    return unwrapped(result);
  }
  const result = new Matrix(
    rows,
    cols,
    asFull(matrix).data.map((value) => f(value)),
  );
  return unwrapped(isSparse(matrix) ? asSparse(result) : result);
}

/** f of each entry, for the functions that have no name here: `arrayfun(Math.tan, A)`. */
export function arrayfun(f: (x: number) => number, A: Value, ...surplus: never[]): Result {
  if (typeof f !== 'function') throw misuse('ERR_TYPE', 'f', 'a function', describe(f));
  refuseMore('arrayfun', surplus);
  return mapped(shielded(toMatrix('A', A), f), (x) => {
    const y = f(x);
    if (typeof y !== 'number') throw notANumber(`f(${x})`, y);
    return y;
  });
}

/** `-A` */
export function uminus(A: Value): Result {
  return mapped(A, (x) => -x);
}

/** The absolute value of each entry. */
export function abs(A: Value): Result {
  return mapped(A, Math.abs);
}

/** The square root of each entry. A negative one is refused. */
export function sqrt(A: Value): Result {
  return mapped(A, (x) => Math.sqrt(notNegative('sqrt', x)));
}

/** The natural logarithm of each entry. A negative one is refused. */
export function log(A: Value): Result {
  return mapped(A, (x) => Math.log(notNegative('log', x)));
}

function notNegative(call: string, x: number): number {
  if (x < 0) throw complexResult(call, `${call}(${x})`);
  return x;
}

/** The exponential of each entry. */
export function exp(A: Value): Result {
  return mapped(A, Math.exp);
}

/** The sine of each entry. */
export function sin(A: Value): Result {
  return mapped(A, Math.sin);
}

/** The cosine of each entry. */
export function cos(A: Value): Result {
  return mapped(A, Math.cos);
}

/** The gap from each |entry| to the next double. `eps()` is 2⁻⁵², and so is `eps` in arithmetic. */
export function eps(x?: number): number;
export function eps(A: Value): Result;
export function eps(A: Value = 1): Result {
  return mapped(A, (x) => (Number.isFinite(x) ? spacing(Math.abs(x)) : NaN));
}
eps.valueOf = (): number => EPS;
