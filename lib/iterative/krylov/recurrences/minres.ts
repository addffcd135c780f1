// Paige and Saunders' MINRES with a positive definite preconditioner M. The Lanczos vectors u are
// orthonormal in the inner product of M⁻¹, and v = M⁻¹u:  βₖ₊₁uₖ₊₁ = A·vₖ − αₖuₖ − βₖuₖ₋₁.
import { EPS } from '../../../core/floating-point';
import { combine, dot, norm } from '../../../kernels/vectors';
import { hypot } from '../hypot';
import type { Operator } from '../operator';
import type { Halt, Recurrence, Solve } from './recurrence';

export class MinresRecurrence implements Recurrence {
  direction: Float64Array;
  stepLength = 0;
  /** The residual norms that conjugate gradients would have had, from x₀ on. */
  readonly cgResidualNorms: number[];
  private previousDirection: Float64Array;
  private u: Float64Array;
  private previousU: Float64Array;
  private readonly v: Float64Array;
  private beta = 0;
  private normT = 0;
  private rotated?: { c: number; s: number; deltaBar: number; epsilon: number; phiBar: number };

  /** `residual` starts as that of x₀, and is overwritten. */
  constructor(
    private readonly A: Operator,
    private readonly solve: Solve,
    readonly residual: Float64Array,
  ) {
    const vector = (): Float64Array => new Float64Array(A.cols);
    [this.direction, this.previousDirection] = [vector(), vector()];
    [this.u, this.previousU, this.v] = [residual.slice(), vector(), vector()];
    this.cgResidualNorms = [norm(residual)];
  }

  advance(): Halt | undefined {
    const failedStart = this.rotated ? undefined : this.normalize();
    if (failedStart) return failedStart;
    if (this.beta === 0) return this.rotated ? 'exhausted' : 'indefinite-preconditioner';
    const { c, s, deltaBar, epsilon, phiBar } = this.rotated ?? this.firstRotation();
    const { u, v, previousU: nextU, direction: w, previousDirection: nextW } = this;

    this.A.times(1, v, -this.beta, nextU);
    const alpha = dot(v, nextU);
    combine(-alpha, u, 1, nextU);
    // The new column of the tridiagonal matrix, rotated to (ε, δ, γ, 0): γ·wₖ = vₖ − δ·wₖ₋₁ − ε·wₖ₋₂.
    const gammaBar = c * alpha - s * deltaBar;
    combine(1, v, -epsilon, nextW);
    combine(-(c * deltaBar + s * alpha), w, 1, nextW);
    [this.u, this.previousU, this.direction, this.previousDirection] = [nextU, u, nextW, w];
    const halt = this.normalize();
    if (halt) return halt;

    const { beta } = this;
    const gamma = hypot(gammaBar, beta);
    this.normT = Math.max(this.normT, hypot(alpha, beta));
    if (gamma <= EPS * this.normT) return 'exhausted';
    combine(1 / gamma, nextW, 0, nextW);
    const [cosine, sine] = [gammaBar / gamma, beta / gamma];
    const left = -sine * phiBar;
    this.rotated = { c: cosine, s: sine, deltaBar: c * beta, epsilon: s * beta, phiBar: left };
    this.stepLength = cosine * phiBar;
    combine(cosine * left, nextU, sine * sine, this.residual);
    this.cgResidualNorms.push(Math.abs(left / cosine) * norm(nextU));
    return undefined;
  }

  private firstRotation(): NonNullable<MinresRecurrence['rotated']> {
    return { c: 1, s: 0, deltaBar: 0, epsilon: 0, phiBar: this.beta };
  }

  /** Turns βu into β, u and v. */
  private normalize(): Halt | undefined {
    const { u, v } = this;
    if (!this.solve(u, v)) return 'ill-conditioned';
    const square = dot(u, v);
    if (!Number.isFinite(square)) return 'breakdown';
    if (square < 0) return 'indefinite-preconditioner';
    const beta = (this.beta = Math.sqrt(square));
    for (let i = 0; i < u.length && beta > 0; i++) {
      u[i] /= beta;
      v[i] /= beta;
    }
    return undefined;
  }
}
