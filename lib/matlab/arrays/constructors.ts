import type { Complex } from '../../core/complex/scalar';
import { describe, misuse } from '../../core/errors';
import { EPS } from '../../core/floating-point';
import { Matrix } from '../../core/matrix';
import { refuseMore } from '../surplus';
import { type Numeric, toNumeric, toResult, toScalar, type Value } from '../values';
import { type Shape, toShape, toSize } from './dimensions';
import { entryAt, isScalar, joined, tabulate } from './entries';

/** A full matrix of zeros. */
export function zeros(...shape: Shape): Matrix {
  return new Matrix(...toShape(shape));
}

/** A full matrix of ones. */
export function ones(...shape: Shape): Matrix {
  const A = zeros(...shape);
  A.data.fill(1);
  return A;
}

/** A full identity matrix. */
export function eye(...shape: Shape): Matrix {
  return Matrix.identity(...toShape(shape));
}

/** The row `first:last`, or `first:step:last`. */
export function colon(first: Value, last: Value): Matrix;
export function colon(first: Value, step: Value, last: Value): Matrix;
export function colon(first: Value, second: Value, third?: Value): Matrix {
  refuseMore('colon', arguments, 3);
  const a = toScalar('first', first);
  const step = third === undefined ? 1 : toScalar('step', second);
  const b = toScalar('last', third ?? second);
  if (![a, step, b].every(Number.isFinite)) {
    throw misuse('ERR_NOT_FINITE', 'colon', 'finite numbers', `${a}:${step}:${b}`);
  }
  if (step === 0 || (b - a) / step < 0) return new Matrix(1, 0);
  // An end that is missed by rounding alone, as in 0:0.1:0.3, counts as reached.
  const isExact = Number.isInteger(a) && Number.isInteger(step);
  const slack = isExact ? 0 : 2 * EPS * Math.max(Math.abs(a), Math.abs(b));
  let steps = Math.round((b - a) / step);
  if (Math.sign(step) * (a + steps * step - b) > slack) steps--;
  const end = Math.abs(a + steps * step - b) <= slack ? b : a + steps * step;
  // Each half counts from its own end.
  return tabulate(1, steps + 1, (_, k) => {
    if (2 * k === steps) return a + (end - a) / 2;
    return 2 * k < steps ? a + k * step : end - (steps - k) * step;
  });
}

/** A row of `n` evenly spaced points, 100 by default, with exact ends. */
export function linspace(first: Numeric, last: Numeric, n: Value = 100): Matrix {
  refuseMore('linspace', arguments, 3);
  const [a, b] = [toEnd('first', first), toEnd('last', last)];
  const steps = toSize('n', Math.floor(toScalar('n', n))) - 1;
  const re = evenlySpaced(a.re, b.re, steps);
  return toResult(a.im === 0 && b.im === 0 ? re : joined(re, evenlySpaced(a.im, b.im, steps)));
}

function toEnd(name: string, value: unknown): Complex {
  const A = toNumeric(name, value);
  if (!isScalar(A)) throw misuse('ERR_TYPE', name, 'a number', describe(value));
  return entryAt(A, 0, 0);
}

function evenlySpaced(a: number, b: number, steps: number): Matrix {
  const overflows = !Number.isFinite((b - a) * steps);
  return tabulate(1, steps + 1, (_, k) => {
    if (k === steps || k === 0) return k === steps ? b : a;
    return overflows ? a * (1 - k / steps) + b * (k / steps) : a + (k * (b - a)) / steps;
  });
}

/** The Hilbert matrix, 1/(i + j − 1). */
export function hilb(n: Value): Matrix {
  refuseMore('hilb', arguments, 1);
  const order = toSize('n', n);
  return tabulate(order, order, (i, j) => 1 / (i + j + 1));
}

/** MATLAB's magic square of order n. */
export function magic(n: Value): Matrix {
  refuseMore('magic', arguments, 1);
  const order = toSize('n', Math.floor(toScalar('n', n)));
  const entry = order % 2 === 1 ? oddMagic : order % 4 === 0 ? doublyEvenMagic : singlyEvenMagic;
  return tabulate(order, order, (i, j) => entry(order, i, j));
}

/** De la Loubère's staircase, in closed form. */
function oddMagic(n: number, i: number, j: number): number {
  return n * ((i + j + (n + 1) / 2) % n) + ((i + 2 * j + 1) % n) + 1;
}

/** Counts along the rows, and backwards on the diagonals of each 4×4 block. */
function doublyEvenMagic(n: number, i: number, j: number): number {
  const isInner = (k: number): boolean => k % 4 === 1 || k % 4 === 2;
  return isInner(i) === isInner(j) ? n * n - (i * n + j) : i * n + j + 1;
}

/** Strachey's method: four odd squares, with some entries traded between the upper and lower. */
function singlyEvenMagic(n: number, i: number, j: number): number {
  const half = n / 2;
  const k = (n - 2) / 4;
  const shift = i % half === k ? 1 : 0;
  const isTraded = (j >= shift && j < k + shift) || j > n - k;
  const isLower = i >= half !== isTraded;
  const quarter = j < half ? (isLower ? 3 : 0) : isLower ? 1 : 2;
  return oddMagic(half, i % half, j % half) + quarter * half * half;
}
