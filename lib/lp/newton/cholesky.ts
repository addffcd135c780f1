// Newton steps from the normal equations AΘAᵀ·dy = r + AΘh. The factor is shifted, so it serves as
// the preconditioner of a few conjugate gradient steps on the true system.
import { entryProducts } from '../../kernels/interior-point';
import { largestMagnitude } from '../../kernels/norms';
import { gatherProduct, type SlicedMatrix } from '../../kernels/sparse/sliced';
import { addScaled, addTimes, combine, dot } from '../../kernels/vectors';
import type { NewtonSolver } from '../model';
import { ShermanMorrison } from './sherman-morrison';

const MOST_REFINEMENTS = 12;
/** A step is good when it leaves this share of r, or this much in absolute terms. */
const SHARE = 1e-3;
const FLOOR = 1e-12;
/** A step that leaves more than all of r, and more than this, would undo feasibility. */
const HARMFUL = 1e-7;

export class CholeskyNewton implements NewtonSolver {
  private factor: ShermanMorrison;
  private isFactored = false;
  private theta: Float64Array = new Float64Array(0);
  private backup: NewtonSolver | undefined;
  private isBackupCurrent = false;
  private readonly rowVectors: Float64Array[];
  private readonly columnVectors: Float64Array[];

  /** With `fallBack`, an inaccurate step is done again: with no columns split off, then by that. */
  constructor(
    private readonly A: SlicedMatrix,
    private denseColumns: Int32Array,
    private readonly fallBack?: () => NewtonSolver | undefined,
  ) {
    this.factor = new ShermanMorrison(A, denseColumns);
    this.rowVectors = Array.from({ length: 4 }, () => new Float64Array(A.rows));
    this.columnVectors = Array.from({ length: 3 }, () => new Float64Array(A.cols));
  }

  update(theta: Float64Array): void {
    this.theta = theta;
    this.isFactored = this.factor.update(theta);
    this.isBackupCurrent = false;
  }

  solve(r: Float64Array, h: Float64Array, dx: Float64Array, dy: Float64Array, slack = 0): void {
    const error = this.refinedSolve(r, h, dx, dy, slack);
    if (!this.fallBack || error <= Math.max(largestMagnitude(r), HARMFUL, slack)) return;
    if (this.denseColumns.length > 0) {
      this.factor.release();
      this.factor = new ShermanMorrison(this.A, (this.denseColumns = new Int32Array(0)));
      this.update(this.theta);
      return this.solve(r, h, dx, dy, slack);
    }
    this.backup ??= this.fallBack();
    if (!this.backup) return;
    if (!this.isBackupCurrent) this.backup.update(this.theta);
    this.isBackupCurrent = true;
    const [x, y] = [this.columnVectors[0], this.rowVectors[0]];
    this.backup.solve(r, h, x, y);
    if (!(largestMagnitude(addTimes(r.slice(), -1, this.A, x)) < error)) return;
    dx.set(x);
    dy.set(y);
  }

  release(): void {
    this.factor.release();
    this.backup?.release();
  }

  /** Keeps the iterate with the least ‖r − A·dx‖∞, and returns that, unless any will do. */
  private refinedSolve(
    r: Float64Array,
    h: Float64Array,
    dx: Float64Array,
    dy: Float64Array,
    slack: number,
  ): number {
    const { A, theta } = this;
    const [bestY, e, z, p] = this.rowVectors;
    const [bestX, w, weighted] = this.columnVectors;
    entryProducts(-1, theta, h, 0, dx);
    dy.fill(0);
    e.set(r);
    gatherProduct(A.byRows, -1, dx, 1, e);
    if (!this.isFactored) return Infinity;

    const goal = Math.max(SHARE * largestMagnitude(r), FLOOR, slack);
    let least = Infinity;
    for (let step = 0, idle = 0, before = Infinity; step <= MOST_REFINEMENTS && idle < 3; step++) {
      this.factor.solve(e, z);
      const now = dot(e, z);
      combine(1, z, now / before, p);
      gatherProduct(A.byColumns, 1, p, 0, w);
      entryProducts(1, theta, w, 0, weighted);
      const curvature = dot(w, weighted);
      if (!(curvature > 0 && now > 0)) break;
      addScaled(dy, now / curvature, p);
      addScaled(dx, now / curvature, weighted);
      if (slack === Infinity) return 0;
      gatherProduct(A.byRows, -now / curvature, weighted, 1, e);
      before = now;

      const error = largestMagnitude(e);
      if (error <= goal) return error;
      idle = error < least / 2 ? 0 : idle + 1;
      if (error < least) {
        least = error;
        bestX.set(dx);
        bestY.set(dy);
      }
    }
    if (least === Infinity) return largestMagnitude(e);
    dx.set(bestX);
    dy.set(bestY);
    return least;
  }
}
