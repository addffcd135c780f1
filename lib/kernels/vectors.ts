// Operations on plain vectors, as blas.ts has them for blocks. Unlike `frobenius`, these do not
// rescale: callers keep squares within the range of doubles. With real coefficients they serve
// interleaved complex vectors as they are, and `dot` is then the real part of the inner product.
import { asColumn } from '../core/block';
import { REAL, type Scalar } from '../core/complex/scalar';
import type { Op } from '../core/op';
import type { CompressedColumns } from '../core/sparse-matrix';
import { native, nativeOf } from './addon';
import { addProduct } from './blas';

export function dot(x: Float64Array, y: Float64Array): number {
  return native.innerProduct(x, y);
}

export function norm(x: Float64Array): number {
  return Math.sqrt(native.innerProduct(x, x));
}

/** y ← αx + βy, not reading y when β = 0. */
export function combine(alpha: number, x: Float64Array, beta: number, y: Float64Array): void {
  native.axpby(alpha, x, beta, y);
}

/** y ← y + α·op(A)·x */
export function addTimes(
  y: Float64Array,
  alpha: number,
  A: CompressedColumns,
  x: Float64Array,
  op: Op = 'plain',
): Float64Array {
  addProduct(asColumn(y), alpha, A, asColumn(x), op);
  return y;
}

/** y ← y + αx */
export function addScaled(y: Float64Array, alpha: number, x: Float64Array): void {
  combine(alpha, x, 1, y);
}

/** αx, as a new vector. */
export function times(alpha: number, x: Float64Array): Float64Array {
  const product = new Float64Array(x.length);
  for (let k = 0; k < x.length; k++) product[k] = alpha * x[k];
  return product;
}

export function gather(whole: Float64Array, indices: Int32Array): Float64Array {
  const part = new Float64Array(indices.length);
  for (let k = 0; k < indices.length; k++) part[k] = whole[indices[k]];
  return part;
}

/** Zero away from the indices. */
export function scatter(part: Float64Array, indices: Int32Array, length: number): Float64Array {
  const whole = new Float64Array(length);
  for (let k = 0; k < indices.length; k++) whole[indices[k]] = part[k];
  return whole;
}

/** w ← a·u + b·v + c·w, then x ← x + step·w, in one pass. */
export function recurAndStep(
  a: number,
  u: Float64Array,
  b: number,
  v: Float64Array,
  c: number,
  w: Float64Array,
  step: number,
  x: Float64Array,
): void {
  native.recurAndStep(a, u, b, v, c, w, step, x);
}

/** h[first … first + cols) ← Vᵀw, for the leading columns V of a panel. */
export function panelCoefficients(
  panel: Float64Array,
  cols: number,
  w: Float64Array,
  h: Float64Array,
  first: number,
  scalar: Scalar = REAL,
): void {
  nativeOf(scalar).panelProduct(panel, cols, 'adjoint', 1, h, first, w);
}

/** w ← w + α·V·h[first … first + cols) */
export function addPanelProduct(
  w: Float64Array,
  alpha: number,
  panel: Float64Array,
  cols: number,
  h: Float64Array,
  first: number,
  scalar: Scalar = REAL,
): void {
  nativeOf(scalar).panelProduct(panel, cols, 'plain', alpha, h, first, w);
}

/** x ← R⁻¹x, for an upper triangle packed by columns. */
export function solvePackedUpper(
  order: number,
  R: Float64Array,
  x: Float64Array,
  scalar: Scalar = REAL,
): void {
  nativeOf(scalar).tpsv(order, R, x);
}
