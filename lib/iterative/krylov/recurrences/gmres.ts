// Saad and Schultz, "GMRES: a generalized minimal residual algorithm for solving nonsymmetric
// linear systems": one cycle, on M⁻¹A·x = M⁻¹b.
import { EPS } from '../../../core/floating-point';
import { combine, norm } from '../../../kernels/vectors';
import { Basis } from '../basis';
import { HessenbergProblem } from '../hessenberg';
import type { Operator } from '../operator';
import type { Halt, Solve } from './recurrence';

export class GmresCycle {
  /** The Krylov space has stopped growing, so there can be no further step. */
  isInvariant = false;
  private readonly V: Basis;
  private readonly H: HessenbergProblem;
  private readonly h: Float64Array;
  private readonly w: Float64Array;
  private readonly image: Float64Array;
  private length = 0;

  constructor(
    private readonly A: Operator,
    private readonly solve: Solve,
    capacity: number,
  ) {
    [this.V, this.H] = [new Basis(capacity), new HessenbergProblem(capacity)];
    this.h = new Float64Array(capacity);
    [this.w, this.image] = [new Float64Array(A.cols), new Float64Array(A.rows)];
  }

  /** ‖M⁻¹r‖, as the recurrence has it. */
  get residualNorm(): number {
    return this.H.residualNorm;
  }

  /** Starts from an x for which M⁻¹r is `residual`, which is not zero. */
  start(residual: Float64Array): void {
    this.w.set(residual);
    this.length = norm(residual);
    this.isInvariant = false;
    this.V.clear();
    this.H.reset(this.length);
  }

  advance(): Halt | undefined {
    const { V, H, h, w, image } = this;
    combine(1 / this.length, w, 0, w);
    V.push(w);
    this.A.times(1, w, 0, image);
    if (!this.solve(image, w)) return 'ill-conditioned';
    const columnNorm = norm(w);
    V.orthogonalize(w, h);
    this.length = norm(w);
    if (!Number.isFinite(this.length)) return 'breakdown';
    this.isInvariant = this.length <= EPS * columnNorm;
    return H.append(h, this.length, columnNorm) ? undefined : 'exhausted';
  }

  /** out ← the change in x since the start. */
  correction(out: Float64Array): void {
    out.fill(0);
    if (this.H.cols > 0) this.V.addCombination(out, this.H.solve(), this.H.cols);
  }
}
