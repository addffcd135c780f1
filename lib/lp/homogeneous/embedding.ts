// A point of the homogeneous self-dual embedding of Xu, Hung and Ye, "A simplified homogeneous and
// self-dual linear programming algorithm and its implementation". Each finite bound has a sign σ, a
// slack s and a dual z:
//
//     Mv = 0,   σ·(v − bound·τ) = s,   Mᵀy + Σσz = cτ,   dual − primal objective = κ,   sz = τκ = μ.
//
// The point is divided by τ after each step, and a direction is written as dτ·point + d. Then c and
// the bounds enter only through the residuals, and a far bound costs no digits. Only v and y need
// doubled precision: rounding s or z changes no more than the last digit of a product.
import {
  addScaledDoubled,
  addTimesDoubled,
  dotDoubled,
  doubled,
  doubledPart,
  type DoubledVector,
} from '../../kernels/doubled';
import { complementaryStep, entryProducts } from '../../kernels/interior-point';
import { largestMagnitude } from '../../kernels/norms';
import { addScaled, combine, dot } from '../../kernels/vectors';
import type { BoundedForm } from './bounded-form';
import type { NewtonSystem } from './newton-system';

/** The pull that keeps a loose variable where it is, as a share of a basic one's. */
const PROXIMAL = 1e-2;

/** A solution d of the Newton equations at fixed τ. */
interface Response {
  /** (dv, dy) */
  readonly dw: DoubledVector;
  readonly ds: Float64Array;
  readonly dz: Float64Array;
  /** What it adds to the duality gap by way of the residuals. */
  readonly coupling: number;
}

/** `dw` is still d's, but `ds` and `dz` are whole, and end with dτ and dκ. */
export type Direction = Omit<Response, 'coupling'>;

export class Embedding {
  /** The last pair is (τ, κ). */
  readonly s: Float64Array;
  readonly z: Float64Array;
  readonly v: DoubledVector;
  readonly y: DoubledVector;
  /** (v, y) */
  private readonly w: DoubledVector;
  private readonly variables: number[] = [];
  private readonly signs: number[] = [];
  private readonly bounds: number[] = [];
  /** Of the dual equations, and then of Mv = 0. */
  private residual: Float64Array;
  private readonly slackResidual: Float64Array;
  private alongTau!: Response;

  constructor(
    private readonly form: BoundedForm,
    private readonly system: NewtonSystem,
  ) {
    const { M, lower, upper, start } = form;
    for (let k = 0; k < M.cols; k++) {
      if (lower[k] === upper[k]) continue;
      if (lower[k] > -Infinity) this.addBound(k, 1, lower[k]);
      if (upper[k] < Infinity) this.addBound(k, -1, upper[k]);
    }
    this.w = doubled(new Float64Array(M.cols + M.rows));
    this.w.high.set(start);
    this.v = doubledPart(this.w, 0, M.cols);
    this.y = doubledPart(this.w, M.cols);
    // Every product is 1, so a far bound starts with a tiny dual.
    const slacks = this.variables.map((k, p) => Math.max(1, Math.abs(start[k] - this.bounds[p])));
    this.s = Float64Array.from([...slacks, 1]);
    this.z = this.s.map((slack) => 1 / slack);
    this.residual = new Float64Array(0);
    this.slackResidual = new Float64Array(this.s.length);
  }

  get kappa(): number {
    return this.z[this.z.length - 1];
  }

  /** Σsz, with τκ. */
  get products(): number {
    return dot(this.s, this.z);
  }

  /** Updates the residuals. */
  measure(): { objective: number; primal: number; dual: number } {
    const { M, c, lower, upper } = this.form;
    const { v, s, z, variables, signs, bounds } = this;
    const residual = doubled(new Float64Array(M.cols + M.rows));
    const [dual, primal] = [doubledPart(residual, 0, M.cols), doubledPart(residual, M.cols)];
    dual.high.set(c);
    addTimesDoubled(dual, -1, M, this.y, 'adjoint');
    addTimesDoubled(primal, -1, M, v);
    for (let p = 0; p < variables.length; p++) {
      const k = variables[p];
      dual.high[k] -= signs[p] * z[p];
      this.slackResidual[p] = signs[p] * (v.high[k] - bounds[p] + v.low[k]) - s[p];
    }
    for (let k = 0; k < M.cols; k++)
      dual.high[k] = lower[k] < upper[k] ? dual.high[k] + dual.low[k] : 0;
    this.residual = residual.high;
    return {
      objective: dotDoubled(c, v),
      primal: largestMagnitude(primal.high),
      dual: largestMagnitude(dual.high),
    };
  }

  /** False if that would take too much work. */
  factor(): boolean {
    const { s, z, variables, w } = this;
    const diagonal = new Float64Array(w.high.length);
    for (let p = 0; p < variables.length; p++) diagonal[variables[p]] += z[p] / s[p];
    // The pull leaves a residual, which must not grow with μ as a certificate does.
    const mu = Math.min(this.products / s.length, 1);
    for (const k of this.system.loose) diagonal[k] += (PROXIMAL * mu) / (1 + w.high[k] ** 2);
    const balance = (1 + largestMagnitude(this.y.high)) / (1 + largestMagnitude(this.v.high));
    if (!this.system.factor(diagonal, balance)) return false;
    const targets = new Float64Array(s.length);
    entryProducts(-2, s, z, 0, targets);
    this.alongTau = this.solve(1, targets);
    return true;
  }

  /** The direction that removes the share η of the residuals and changes the products by the targets. */
  direction(eta: number, targets: Float64Array): Direction {
    const { alongTau, products } = this;
    const { dw, ds, dz, coupling } = this.solve(eta, targets);
    let change = eta * products + coupling;
    for (let p = 0; p < targets.length; p++) change += targets[p];
    const dTau = change / (products - alongTau.coupling);
    addScaledDoubled(dw, dTau, alongTau.dw);
    addScaled(ds, dTau, alongTau.ds);
    addScaled(ds, dTau, this.s);
    addScaled(dz, dTau, alongTau.dz);
    addScaled(dz, dTau, this.z);
    return { dw, ds, dz };
  }

  advance({ dw, ds, dz }: Direction, step: number): void {
    const tau = 1 + step * ds[ds.length - 1];
    addScaledDoubled(this.w, step / tau, dw);
    combine(step / tau, ds, 1 / tau, this.s);
    combine(step / tau, dz, 1 / tau, this.z);
    this.s[ds.length - 1] = 1;
  }

  private addBound(variable: number, sign: number, bound: number): void {
    this.variables.push(variable);
    this.signs.push(sign);
    this.bounds.push(bound);
  }

  private solve(eta: number, targets: Float64Array): Response {
    const { s, z, variables, signs, residual, slackResidual } = this;
    const rightSide = new Float64Array(residual.length);
    addScaled(rightSide, eta, residual);
    for (let p = 0; p < variables.length; p++)
      rightSide[variables[p]] -= (signs[p] * (targets[p] - eta * z[p] * slackResidual[p])) / s[p];
    const dw = this.system.solve(rightSide);
    const [ds, dz] = [new Float64Array(s.length), new Float64Array(s.length)];
    for (let p = 0; p < variables.length; p++)
      ds[p] = signs[p] * dw.high[variables[p]] + eta * slackResidual[p];
    complementaryStep(targets, s, z, ds, dz);
    const n = this.form.M.cols;
    const coupling =
      dotDoubled(residual.subarray(0, n), doubledPart(dw, 0, n)) -
      dotDoubled(residual.subarray(n), doubledPart(dw, n)) +
      dot(dz, slackResidual);
    return { dw, ds, dz, coupling };
  }
}
