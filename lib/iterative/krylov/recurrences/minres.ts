// Paige and Saunders, "Solution of sparse indefinite systems of linear equations", for S·z = c.
// With a positive definite preconditioner M, the Lanczos vectors u are orthonormal in the inner
// product of M⁻¹, and v = M⁻¹u; without one, v is u.   βₖ₊₁uₖ₊₁ = S·vₖ − αₖuₖ − βₖuₖ₋₁.
import { zeroVector } from '../../../core/complex/vector';
import { EPS } from '../../../core/floating-point';
import { combine, dot, norm, recurAndStep } from '../../../kernels/vectors';
import { hypot } from '../hypot';
import type { Operator } from '../operator';
import { plainSystem, type SquareSystem } from '../square-system';
import type { Halt, Recurrence, Solve } from './recurrence';

/** An entry of the tridiagonal T under this share of ‖T‖ is rounding. */
const NOISE = 10 * EPS;

export class Minres {
  /** The newest Lanczos vector, and its length before it was normalised. */
  u: Float64Array;
  beta = 0;
  /** The last rotation. */
  c = 1;
  s = 0;
  /** The last entry of the rotated right-hand side: ± the residual norm, for a start from c. */
  phiBar = 0;
  private previousU: Float64Array;
  private v: Float64Array;
  private previousV: Float64Array;
  private w: Float64Array;
  private previousW: Float64Array;
  private readonly image: Float64Array;
  private normT = 0;
  private deltaBar = 0;
  private epsilon = 0;

  /** x has `cols` entries. */
  constructor(
    private readonly S: SquareSystem,
    cols: number,
    private readonly solve?: Solve,
  ) {
    const vector = (): Float64Array => zeroVector(S.scalar, S.order);
    [this.u, this.previousU, this.image] = [vector(), vector(), vector()];
    [this.v, this.previousV] = solve ? [vector(), vector()] : [this.u, this.previousU];
    [this.w, this.previousW] = [zeroVector(S.scalar, cols), zeroVector(S.scalar, cols)];
  }

  /** The Krylov space has stopped growing. */
  get isInvariant(): boolean {
    return this.beta <= NOISE * this.normT;
  }

  /** Starts the Lanczos process from `first`. */
  start(first: Float64Array): Halt | undefined {
    this.u.set(first);
    for (const vector of [this.previousU, this.w, this.previousW]) vector.fill(0);
    [this.c, this.s, this.normT, this.deltaBar, this.epsilon] = [1, 0, 0, 0, 0];
    const halt = this.normalize();
    this.phiBar = this.beta;
    return halt;
  }

  /** Adds the next step to x. Unless the start was c, `coefficient` gives c's part along a new u. */
  advance(x: Float64Array, coefficient?: () => number): Halt | undefined {
    const { u, v, w, previousU: nextU, previousV: nextV, previousW: nextW, c, s } = this;
    const direction = this.S.apply(v, this.image);
    combine(1, this.image, -this.beta, nextU);
    const alpha = dot(v, nextU);
    combine(-alpha, u, 1, nextU);
    [this.u, this.previousU, this.v, this.previousV] = [nextU, u, nextV, v];
    const halt = this.normalize();
    if (halt) return halt;
    const { beta, deltaBar, epsilon, phiBar } = this;
    this.normT = Math.max(this.normT, hypot(alpha, beta));
    if (!Number.isFinite(this.normT)) return 'breakdown';

    // The new column of the tridiagonal T, rotated to (ε, δ, γ, 0): γ·wₖ = vₖ − δ·wₖ₋₁ − ε·wₖ₋₂.
    const delta = c * deltaBar + s * alpha;
    const gammaBar = c * alpha - s * deltaBar;
    const gamma = hypot(gammaBar, beta);
    if (gamma <= NOISE * this.normT) return 'exhausted';
    this.epsilon = s * beta;
    this.deltaBar = c * beta;
    this.c = gammaBar / gamma;
    this.s = beta / gamma;
    const along = coefficient && !this.isInvariant ? coefficient() : 0;
    const phi = this.c * phiBar + this.s * along;
    this.phiBar = this.c * along - this.s * phiBar;
    recurAndStep(1 / gamma, direction, -delta / gamma, w, -epsilon / gamma, nextW, phi, x);
    [this.w, this.previousW] = [nextW, w];
    return undefined;
  }

  /** Turns βu into β, u and v. */
  private normalize(): Halt | undefined {
    const { u, v, solve } = this;
    if (solve && !solve(u, v)) return 'ill-conditioned';
    const square = dot(u, v);
    if (!Number.isFinite(square)) return 'breakdown';
    if (square < 0) return 'indefinite-preconditioner';
    this.beta = Math.sqrt(square);
    if (square === 0) return undefined;
    combine(1 / this.beta, u, 0, u);
    if (solve) combine(1 / this.beta, v, 0, v);
    return undefined;
  }
}

/** The same on A·x = b, keeping the residual. */
export class MinresRecurrence implements Recurrence {
  readonly direction: Float64Array;
  readonly stepLength = 1;
  /** The residual norms that conjugate gradients would have had, from x₀ on. */
  readonly cgResidualNorms: number[];
  private readonly minres: Minres;

  /** `residual` starts as that of x₀, and is overwritten. */
  constructor(
    A: Operator,
    solve: Solve,
    readonly residual: Float64Array,
  ) {
    this.minres = new Minres(plainSystem(A), A.cols, solve);
    this.direction = zeroVector(A.scalar, A.cols);
    this.cgResidualNorms = [norm(residual)];
  }

  advance(): Halt | undefined {
    const { minres, residual } = this;
    const isFirst = this.cgResidualNorms.length === 1;
    const failedStart = isFirst ? minres.start(residual) : undefined;
    if (failedStart) return failedStart;
    if (minres.beta === 0) return isFirst ? 'indefinite-preconditioner' : 'exhausted';
    const halt = minres.advance(this.direction.fill(0));
    if (halt) return halt;
    const { u, c, s, phiBar } = minres;
    combine(c * phiBar, u, s * s, residual);
    this.cgResidualNorms.push(Math.abs(phiBar / c) * norm(u));
    return undefined;
  }
}
