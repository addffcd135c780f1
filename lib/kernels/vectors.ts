// Vector operations that allocate nothing. Callers keep squares within the range of doubles.
import { native } from './addon';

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
): void {
  native.panelProduct(panel, cols, true, 1, h, first, w);
}

/** w ← w + α·V·h[first … first + cols) */
export function addPanelProduct(
  w: Float64Array,
  alpha: number,
  panel: Float64Array,
  cols: number,
  h: Float64Array,
  first: number,
): void {
  native.panelProduct(panel, cols, false, alpha, h, first, w);
}

/** x ← R⁻¹x, for an upper triangle packed by columns. */
export function solvePackedUpper(order: number, R: Float64Array, x: Float64Array): void {
  native.tpsv(order, R, x);
}
