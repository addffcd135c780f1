// Saad and Schultz, "GMRES: a generalized minimal residual algorithm for solving nonsymmetric
// linear systems": one cycle of Arnoldi's process S·Vₖ = Vₖ₊₁·H, on S·z = c.
import type { Scalar } from '../../../core/complex/scalar';
import { zeroVector } from '../../../core/complex/vector';
import { EPS } from '../../../core/floating-point';
import { combine, norm } from '../../../kernels/vectors';
import { KrylovBasis } from '../basis';
import { HessenbergProblem } from '../hessenberg';
import type { Halt, Solve } from './recurrence';

export class GmresCycle {
  /** The Krylov space has stopped growing, so there can be no further step. */
  isInvariant = false;
  readonly H: HessenbergProblem;
  private readonly V: KrylovBasis;
  private readonly h: Float64Array;
  private readonly v: Float64Array;
  private readonly w: Float64Array;
  private length = 0;

  /** `apply` is out ← S·v, and returns false if a solve within S fails. */
  constructor(
    private readonly apply: Solve,
    order: number,
    capacity: number,
    scalar: Scalar,
  ) {
    [this.V, this.H] = [new KrylovBasis(capacity, scalar), new HessenbergProblem(capacity, scalar)];
    this.h = zeroVector(scalar, capacity);
    [this.v, this.w] = [zeroVector(scalar, order), zeroVector(scalar, order)];
  }

  /** ‖c − S·z‖, as the recurrence has it. */
  get residualNorm(): number {
    return this.H.residualNorm;
  }

  /** Starts from z = 0. There is no step unless ‖c‖ is positive and finite. */
  start(c: Float64Array): void {
    this.w.set(c);
    this.length = norm(c);
    this.isInvariant = false;
    this.V.clear();
    this.H.reset(this.length);
  }

  advance(): Halt | undefined {
    const { V, H, h, v, w } = this;
    combine(1 / this.length, w, 0, v);
    V.push(v);
    if (!this.apply(v, w)) return 'ill-conditioned';
    const columnNorm = norm(w);
    V.orthogonalize(w, h);
    this.length = norm(w);
    if (!Number.isFinite(this.length)) return 'breakdown';
    this.isInvariant = this.length <= EPS * columnNorm;
    return H.append(h, this.length, columnNorm) ? undefined : 'exhausted';
  }

  /** x ← x + z, where z = V·y; or x ← x + B·z, given Z = B·V. */
  addSolution(x: Float64Array, Z: KrylovBasis = this.V): void {
    Z.addCombination(x, this.H.solve(), this.H.cols);
  }
}
