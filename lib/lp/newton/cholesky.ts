// Newton steps from the normal equations AΘAᵀ·dy = r + AΘh. The factor is shifted, so it serves as
// the preconditioner of a few conjugate gradient steps on the true system.
import { entryProducts } from '../../kernels/interior-point';
import { largestMagnitude } from '../../kernels/norms';
import { gatherProduct, type SlicedMatrix } from '../../kernels/sparse/sliced';
import { addScaled, combine, dot } from '../../kernels/vectors';
import type { NewtonSolver } from '../model';
import { ShermanMorrison } from './sherman-morrison';

/** A factor with no more entries than this for each of A's costs only a few solves. */
const CHEAP_FILL = 3;
const MOST_REFINEMENTS = 12;
/** A step is good when it leaves this share of r, or this much in absolute terms. */
const GOAL = { share: 1e-3, floor: 1e-12 };
/** A step that leaves more than all of r, and more than this, would undo feasibility. */
const HARMFUL = 1e-7;
/** A longer column would fill the factor so much that doubled precision is the quicker remedy. */
const LONGEST_REJOINED = 2000;

export class CholeskyNewton implements NewtonSolver {
  private factor: ShermanMorrison;
  private readonly goal: typeof GOAL;
  private mayRejoin: boolean;
  private isFactored = false;
  private theta: Float64Array = new Float64Array(0);
  private readonly rowVectors: Float64Array[];
  private readonly columnVectors: Float64Array[];

  /** With `mayRejoin`, an inaccurate step is done again with no columns split off. */
  constructor(
    private readonly A: SlicedMatrix,
    denseColumns: Int32Array,
    { goal = GOAL, mayRejoin = false } = {},
  ) {
    this.factor = new ShermanMorrison(A, denseColumns);
    this.goal = goal;
    const isShort = (j: number): boolean => A.colPtr[j + 1] - A.colPtr[j] <= LONGEST_REJOINED;
    this.mayRejoin = mayRejoin && denseColumns.length > 0 && denseColumns.every(isShort);
    this.rowVectors = Array.from({ length: 4 }, () => new Float64Array(A.rows));
    this.columnVectors = Array.from({ length: 3 }, () => new Float64Array(A.cols));
  }

  get isCheapToUpdate(): boolean {
    return this.factor.entries <= CHEAP_FILL * this.A.values.length;
  }

  update(theta: Float64Array): void {
    this.theta = theta;
    this.isFactored = this.factor.update(theta);
  }

  solve(r: Float64Array, h: Float64Array, dx: Float64Array, dy: Float64Array, slack = 0): void {
    const error = this.refinedSolve(r, h, dx, dy, slack);
    if (!this.mayRejoin || error <= Math.max(largestMagnitude(r), HARMFUL, slack)) return;
    this.mayRejoin = false;
    this.factor.release();
    this.factor = new ShermanMorrison(this.A, new Int32Array(0));
    this.update(this.theta);
    this.refinedSolve(r, h, dx, dy, slack);
  }

  release(): void {
    this.factor.release();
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

    const goal = Math.max(this.goal.share * largestMagnitude(r), this.goal.floor, slack);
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
