// Golub and Kahan, "Calculating the singular values and pseudo-inverse of a matrix":
//
//   β₁u₁ = r,   βₖ₊₁uₖ₊₁ = A·vₖ − αₖuₖ,   αₖpₖ = Aᵀuₖ − βₖpₖ₋₁,   vₖ = pₖ.
//
// With M = LLᵀ this runs on A·L or on Lᵀ·A, and needs only products with M: on the side of the
// columns vₖ = M·pₖ, on that of the rows Aᵀ acts on M·uₖ, and that side's norm is the M-norm.
import { zeroVector } from '../../core/complex/vector';
import { dot } from '../../kernels/vectors';
import type { Estimate } from './monitor';
import type { Operator } from './operator';
import type { Weights } from './preconditioning';

/** The vectors are kept as βu, αp and αv: the next product divides, which saves a pass over each. */
export class GolubKahan {
  alpha = 0;
  beta = 0;
  readonly alphaV: Float64Array;
  /** What the normal residual of the bidiagonal problem says of the true one. */
  readonly estimate: Estimate;
  private readonly alphaP: Float64Array;
  private readonly betaU: Float64Array;
  private readonly betaMu: Float64Array;

  constructor(
    private readonly A: Operator,
    private readonly M: Weights,
  ) {
    this.alphaP = zeroVector(A.scalar, A.cols);
    this.alphaV = M.columns ? zeroVector(A.scalar, A.cols) : this.alphaP;
    this.betaU = zeroVector(A.scalar, A.rows);
    this.betaMu = M.rows ? zeroVector(A.scalar, A.rows) : this.betaU;
    this.estimate = M.rows || M.columns ? 'indirect' : 'exact';
  }

  /** Finds β₁ and α₁. Like `advance`, returns false when M is not positive definite. */
  start(r: Float64Array): boolean {
    this.betaU.set(r);
    this.alpha = Infinity;
    return this.finishStep(dot(r, r));
  }

  /** Finds the next β and α. The process has ended when α = 0. */
  advance(): boolean {
    const { A, alpha, beta } = this;
    return this.finishStep(A.times(1 / alpha, this.alphaV, -alpha / beta, this.betaU));
  }

  private finishStep(uu: number): boolean {
    const { A, M, alphaP, alphaV, betaU, betaMu } = this;
    M.rows?.(betaU, betaMu);
    const beta = (this.beta = Math.sqrt(M.rows ? dot(betaU, betaMu) : uu));
    if (beta === 0) {
      this.alpha = 0;
      return true;
    }
    const pp = A.transposeTimes(1 / beta, betaMu, -beta / this.alpha, alphaP);
    M.columns?.(alphaP, alphaV);
    this.alpha = Math.sqrt(M.columns ? dot(alphaP, alphaV) : pp);
    return Number.isFinite(this.alpha + beta);
  }
}
