// Paige and Saunders, "LSQR: an algorithm for sparse linear equations and sparse least squares".
import { combine } from '../../../kernels/vectors';
import type { GolubKahan } from '../golub-kahan';
import { hypot } from '../hypot';

/** After `advance`, the next iterate is x + stepLength·direction, and the norms are its own. */
export class LsqrRecurrence {
  readonly direction: Float64Array;
  stepLength = 0;
  /** ‖A·direction‖ */
  imageNorm = 0;
  /** ‖r‖ */
  residualNorm = 0;
  /** That of the bidiagonal matrix so far, which tends to ‖A‖_F. */
  frobeniusNorm = 0;
  private rhoBar = 0;
  private weight = 0;

  constructor(private readonly bidiagonal: GolubKahan) {
    this.direction = new Float64Array(bidiagonal.alphaV.length);
  }

  /** ‖Aᵀr‖ */
  get normalResidual(): number {
    return Math.abs(this.residualNorm * this.rhoBar);
  }

  get isExhausted(): boolean {
    return !(this.bidiagonal.alpha > 0);
  }

  /** Starts from an x whose residual is r. Like `advance`, returns false on a breakdown. */
  start(r: Float64Array): boolean {
    if (!this.bidiagonal.start(r)) return false;
    [this.residualNorm, this.rhoBar] = [this.bidiagonal.beta, this.bidiagonal.alpha];
    this.weight = this.frobeniusNorm = 0;
    return true;
  }

  advance(): boolean {
    const { bidiagonal } = this;
    const lastAlpha = bidiagonal.alpha;
    combine(1 / lastAlpha, bidiagonal.alphaV, this.weight, this.direction);
    if (!bidiagonal.advance()) return false;
    const { alpha, beta } = bidiagonal;
    this.frobeniusNorm = hypot(this.frobeniusNorm, hypot(lastAlpha, beta));

    // The rotation that takes β out of the lower bidiagonal matrix.
    const rho = (this.imageNorm = hypot(this.rhoBar, beta));
    const c = this.rhoBar / rho;
    const s = beta / rho;
    this.stepLength = (c * this.residualNorm) / rho;
    this.weight = (-s * alpha) / rho;
    this.rhoBar = -c * alpha;
    this.residualNorm *= s;
    return true;
  }
}
