// Hestenes and Stiefel, "Methods of conjugate gradients for solving linear systems".
import { zeroVector } from '../../../core/complex/vector';
import { combine, dot } from '../../../kernels/vectors';
import type { Operator } from '../operator';
import type { Halt, Recurrence, Solve } from './recurrence';

export class CgRecurrence implements Recurrence {
  readonly direction: Float64Array;
  stepLength = 0;
  private readonly image: Float64Array;
  private rho = Infinity;

  /** `residual` starts as that of x₀, and is overwritten. */
  constructor(
    private readonly A: Operator,
    private readonly solve: Solve,
    readonly residual: Float64Array,
  ) {
    this.direction = zeroVector(A.scalar, A.cols);
    this.image = zeroVector(A.scalar, A.rows);
  }

  advance(): Halt | undefined {
    const { direction: p, residual: r, image } = this;
    if (!this.solve(r, image)) return 'ill-conditioned';
    const rho = dot(r, image);
    if (rho === 0 || !Number.isFinite(rho)) return 'breakdown';
    combine(1, image, rho / this.rho, p);
    this.rho = rho;
    this.A.times(1, p, 0, image);
    const curvature = dot(p, image);
    this.stepLength = rho / curvature;
    if (!(curvature > 0 && Number.isFinite(curvature + this.stepLength))) return 'breakdown';
    combine(-this.stepLength, image, 1, r);
    return undefined;
  }
}
