// A primal-dual point of the standard form, and its Newton equations. With slack w = upper − x,
//
//     Ax = b,   x + w = upper,   Aᵀy + z − v = c,   xⱼzⱼ = wⱼvⱼ = μ,   x, z, w, v > 0.
//
// Only a boxed column has a w and a v, and the z of a free one stays zero.
import {
  addQuotients,
  complementaryStep,
  entryProducts,
  proximalInverse,
  stepToBoundary,
} from '../kernels/interior-point';
import { largestMagnitude } from '../kernels/norms';
import { gatherProduct } from '../kernels/sparse/sliced';
import { addScaled, dot } from '../kernels/vectors';
import type { NewtonSolver, SlicedForm } from './model';

/** A free column counts as a basic one whose product is this share of μ. */
const FREE_WEIGHT = 1e-2;
/** Bounds Θ, like a proximal term. It weakens as xⱼ grows, or a far optimum would be out of reach. */
const PROXIMAL = 1e-11;

/**
 * One side of the complementary pairs, in views that overlap:
 *
 *     │ slacks │ boxed │       │ free │
 *              ├─── signed ────┤
 *              ├────── columns ───────┤
 *     ├──────── paired ────────┤
 */
export class Side {
  readonly all: Float64Array;
  readonly slacks: Float64Array;
  readonly boxed: Float64Array;
  readonly signed: Float64Array;
  readonly columns: Float64Array;
  readonly paired: Float64Array;

  constructor({ A, upper: { length }, signed }: SlicedForm) {
    this.all = new Float64Array(length + A.cols);
    this.slacks = this.all.subarray(0, length);
    this.columns = this.all.subarray(length);
    this.boxed = this.columns.subarray(0, length);
    this.signed = this.columns.subarray(0, signed);
    this.paired = this.all.subarray(0, length + signed);
  }
}

export class Variables {
  /** (w, x) */
  readonly primal: Side;
  /** (v, z) */
  readonly dual: Side;
  readonly y: Float64Array;

  constructor(form: SlicedForm) {
    this.primal = new Side(form);
    this.dual = new Side(form);
    this.y = new Float64Array(form.A.rows);
  }
}

export interface Steps {
  readonly primal: number;
  readonly dual: number;
}

export class Iterate extends Variables {
  readonly pairs: number;
  mu = 0;
  private readonly primalScale: number;
  private readonly dualScale: number;
  private readonly rb: Float64Array;
  /** The residuals of the upper bounds, and then of the dual equations. */
  private readonly residual: Side;
  private readonly theta: Side;
  private readonly h: Side;

  constructor(
    readonly form: SlicedForm,
    private readonly solver: NewtonSolver,
  ) {
    super(form);
    this.pairs = Math.max(1, this.primal.paired.length);
    this.primalScale = 1 + largestMagnitude(form.b);
    this.dualScale = 1 + largestMagnitude(form.c);
    this.rb = new Float64Array(form.A.rows);
    this.residual = new Side(form);
    this.theta = new Side(form);
    this.h = new Side(form);
  }

  /** Updates the residuals and μ. */
  measure(): { objective: number; dualObjective: number; primal: number; dual: number } {
    const { A, b, c, upper } = this.form;
    const { y, rb } = this;
    const { columns: x, slacks: w } = this.primal;
    const { columns: z, slacks: v } = this.dual;
    const { columns: rc, slacks: ru } = this.residual;
    rb.set(b);
    gatherProduct(A.byRows, -1, x, 1, rb);
    rc.set(c);
    addScaled(rc, -1, z);
    addScaled(this.residual.boxed, 1, v);
    gatherProduct(A.byColumns, -1, y, 1, rc);
    let primal = largestMagnitude(rb) / this.primalScale;
    for (let j = 0; j < upper.length; j++) {
      ru[j] = upper[j] - x[j] - w[j];
      if (Math.abs(ru[j]) > primal * (1 + upper[j])) primal = Math.abs(ru[j]) / (1 + upper[j]);
    }
    this.mu = dot(this.primal.paired, this.dual.paired) / this.pairs;
    return {
      objective: dot(c, x),
      dualObjective: dot(b, y) - dot(upper, v),
      primal,
      dual: largestMagnitude(rc) / this.dualScale,
    };
  }

  /** Θ⁻¹ = Z/X + V/W */
  factor(): void {
    const { primal, dual, theta } = this;
    const x = primal.columns;
    theta.columns.fill(0);
    addQuotients(1, dual.signed, primal.signed, theta.signed);
    addQuotients(1, dual.slacks, primal.slacks, theta.boxed);
    for (let j = this.form.signed; j < x.length; j++)
      theta.columns[j] = (FREE_WEIGHT * Math.min(this.mu, 1)) / (1 + x[j] * x[j]);
    proximalInverse(x, PROXIMAL, theta.columns);
    this.solver.update(theta.columns);
  }

  /** The Newton direction that removes the residuals and changes the products by the targets. */
  direction(targets: Side, d: Variables, slack: number): void {
    const { primal, dual, residual, h } = this;
    // h = rc − targets/x + (targets − v∘ru)/w
    h.columns.set(residual.columns);
    addQuotients(-1, targets.signed, primal.signed, h.signed);
    h.slacks.set(targets.slacks);
    entryProducts(-1, dual.slacks, residual.slacks, 1, h.slacks);
    addQuotients(1, h.slacks, primal.slacks, h.boxed);
    this.solver.solve(this.rb, h.columns, d.primal.columns, d.y, slack);
    d.primal.slacks.set(residual.slacks);
    addScaled(d.primal.slacks, -1, d.primal.boxed);
    complementaryStep(targets.paired, primal.paired, dual.paired, d.primal.paired, d.dual.paired);
  }

  /** The steps to the boundary, which may be infinite. */
  longestSteps(d: Variables): Steps {
    return {
      primal: stepToBoundary(this.primal.paired, d.primal.paired),
      dual: stepToBoundary(this.dual.paired, d.dual.paired),
    };
  }

  advance(d: Variables, { primal, dual }: Steps): void {
    addScaled(this.primal.all, primal, d.primal.all);
    addScaled(this.dual.all, dual, d.dual.all);
    addScaled(this.y, dual, d.y);
  }
}
