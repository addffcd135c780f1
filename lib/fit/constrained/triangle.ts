// The objective in the tableau's coordinates, ‖r − W·change‖, under orthogonal transformations that
// keep the columns of the free coordinates triangular:
//
//          free   held
//        ⎡ \  R │  ·   │ r₁ ⎤     Newton's step is R⁻¹r₁.
//        ⎣    0 │  W₂  │ r₂ ⎦     W₂ᵀr₂ is the slope after it.
//
// That slope is accurate even when it is far below the rounding errors of Aᵀ(b − Ax).
import { asColumn, view } from '../../core/block';
import { EPS } from '../../core/floating-point';
import { indexOfLargest } from '../../core/indices';
import type { Matrix } from '../../core/matrix';
import { addProduct, frobenius, multiply } from '../../kernels/blas';
import { swapColumns } from '../../kernels/rearrange';
import { addScaled, dot } from '../../kernels/vectors';

export class Triangle {
  /** The free coordinates, in the order of R's columns. */
  readonly free: number[] = [];
  private readonly n: number;

  /** `Wt` is [W r]ᵀ, and `doubts` has the size of the terms that each entry of r was summed from. */
  constructor(
    private readonly Wt: Matrix,
    private readonly doubts: Float64Array,
  ) {
    this.n = Wt.rows - 1;
  }

  /** W₂ᵀr₂: how fast half the squared residual falls as each coordinate rises. */
  slopes(): Float64Array {
    const { n, Wt } = this;
    const r = this.lowerPart(n);
    if (r.length === 0) return new Float64Array(n);
    return multiply(view(Wt, 0, this.free.length, n), asColumn(r)).data;
  }

  /** Of column k of W₂, or of r₂ for k = n. */
  lowerNorm(k: number): number {
    return frobenius(asColumn(this.lowerPart(k)));
  }

  /** What the rounding errors of r can make of slope k. */
  slopeNoise(k: number): number {
    const first = this.free.length;
    return EPS * frobenius(asColumn(this.lowerPart(k).map((w, i) => w * this.doubts[first + i])));
  }

  /** R⁻¹ times the upper part of column k, laid out by coordinates. For k = n, Newton's step. */
  solve(k = this.n): Float64Array {
    const { free, n } = this;
    const { data } = this.Wt;
    const change = new Float64Array(n);
    for (let i = free.length - 1; i >= 0; i--) {
      const row = i * (n + 1);
      let sum = data[row + k];
      for (let j = i + 1; j < free.length; j++) sum -= data[row + free[j]] * change[free[j]];
      change[free[i]] = sum / data[row + free[i]];
    }
    return change;
  }

  /** After this share of Newton's step. */
  moved(share: number): void {
    for (let i = 0; i < this.free.length; i++) this.Wt.data[this.n + i * this.Wt.rows] *= 1 - share;
  }

  /** Frees coordinate k by a Householder reflection. The largest row leads, as rows may be weighted. */
  release(k: number): void {
    const { Wt } = this;
    const first = this.free.length;
    const doubts = this.doubts.subarray(first);
    const v = this.lowerPart(k);
    const lead = indexOfLargest(v.map(Math.abs));
    swapColumns(Wt, first, first + lead);
    for (const list of [v, doubts]) [list[0], list[lead]] = [list[lead], list[0]];

    const diagonal = -Math.sign(v[0]) * frobenius(asColumn(v));
    const head = v[0] - diagonal;
    v.forEach((value, i) => (v[i] = i === 0 ? 1 : value / head));
    const tau = 2 / dot(v, v);
    const lower = view(Wt, 0, first);
    addProduct(lower, -tau, multiply(lower, asColumn(v)), { rows: 1, cols: v.length, data: v });
    v.forEach((_, i) => (Wt.data[k + (first + i) * Wt.rows] = i === 0 ? diagonal : 0));
    const mixed = v.reduce((most, value, i) => Math.max(most, Math.abs(value) * doubts[i]), 0);
    v.forEach((value, i) => (doubts[i] = Math.max(doubts[i], Math.abs(value) * mixed)));
    this.free.push(k);
  }

  /** Holds the free coordinate k. */
  hold(k: number): void {
    const { free } = this;
    const place = free.indexOf(k);
    free.splice(place, 1);
    for (let i = place; i < free.length; i++) this.rotate(i, free[i]);
  }

  /**
   * Puts a held coordinate in the place of the free coordinate k, which becomes the combination
   * `solved` of the new ones. With column k first in R, that changes the first row alone.
   */
  substitute(k: number, solved: Float64Array): void {
    const { free } = this;
    const place = free.indexOf(k);
    for (let i = place - 1; i >= 0; i--) this.rotate(i, k);
    free.unshift(...free.splice(place, 1));
    const top = this.Wt.column(0).subarray(0, this.n);
    const length = top[k];
    top[k] = 0;
    addScaled(top, length, solved);
    this.hold(k);
  }

  /** The Givens rotation of rows i and i + 1 that clears the lower one in column k. */
  private rotate(i: number, k: number): void {
    const [upper, lower] = [this.Wt.column(i), this.Wt.column(i + 1)];
    if (lower[k] === 0) return;
    const length = Math.hypot(upper[k], lower[k]);
    const [c, s] = [upper[k] / length, lower[k] / length];
    for (let j = 0; j < upper.length; j++) {
      const above = upper[j];
      upper[j] = c * above + s * lower[j];
      lower[j] = c * lower[j] - s * above;
    }
    lower[k] = 0;
    const [first, second] = this.doubts.subarray(i);
    this.doubts[i] = Math.hypot(c * first, s * second);
    this.doubts[i + 1] = Math.hypot(s * first, c * second);
  }

  private lowerPart(k: number): Float64Array {
    const { rows, cols, data } = this.Wt;
    const first = this.free.length;
    const part = new Float64Array(cols - first);
    for (let i = 0; i < part.length; i++) part[i] = data[k + (first + i) * rows];
    return part;
  }
}
