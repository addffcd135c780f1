// Every verdict is reached here, on the caller's own problem.
import type { Model, Point } from '../model';
import { farkasFrom, rayFrom } from './certificates';
import { assess, type Assessment } from './optimality';
import { ROUNDING, Scales } from './scales';

export interface Verdict {
  readonly status: 'optimal' | 'infeasible' | 'unbounded';
  readonly point: Assessment;
  readonly certificate?: Float64Array;
}

/**
 * A dual of the wrong sign makes a point optimal only for slightly different data, and the true
 * optimum may lie far away. So it must be below this share of `tol`, where that can be had.
 */
const CLEAN = 1e-5;
/** A problem that misses feasibility by less than this share of `tol` had better be solved. */
const MARGIN = 0.01;
const FEASIBILITY_WEIGHT = 1e3;

export class Judge {
  /** The objective at an optimum that doubles cannot hold. No worse point may pass for one. */
  private outOfRange = Infinity;
  private readonly scales: Scales;
  private leastWrong: Assessment | undefined;

  constructor(
    private readonly model: Model,
    private readonly tol: number,
  ) {
    this.scales = new Scales(model);
  }

  get isOutOfRange(): boolean {
    return this.outOfRange < Infinity;
  }

  /** Of those met so far. */
  get best(): Assessment {
    const { rows, cols } = this.model.A;
    return this.leastWrong ?? this.assess({ x: new Float64Array(cols), y: new Float64Array(rows) });
  }

  assess(point: Point): Assessment {
    const assessment = assess(this.scales, point, this.tol);
    if (assessment.isLostToRounding) {
      if (assessment.error <= this.tol) this.outOfRange = assessment.objective;
    } else if (!this.leastWrong || this.badness(assessment) <= this.badness(this.leastWrong)) {
      this.leastWrong = assessment;
    }
    return assessment;
  }

  optimal(point: Assessment, mostDual = Math.max(CLEAN * this.tol, ROUNDING)): Verdict | undefined {
    const { error, errors, objective, isLostToRounding } = point;
    const isBeaten = objective - this.outOfRange > 2 * this.tol * (1 + Math.abs(objective));
    const isOptimal = error <= this.tol && errors.dual <= mostDual;
    return isOptimal && !isBeaten && !isLostToRounding ? { status: 'optimal', point } : undefined;
  }

  /** Only x counts. */
  feasible({ x, low }: Point): Assessment | undefined {
    const y = new Float64Array(this.model.A.rows);
    const point = this.assess({ x, y, low: low && { x: low.x, y } });
    return point.errors.primal <= this.tol ? point : undefined;
  }

  infeasible(y: Float64Array, share: number): Verdict | undefined {
    const { scales, tol } = this;
    const margin = (i: number, bound: number): number =>
      MARGIN * tol * scales.ofRow(i, bound) + scales.roundingOf(0, bound);
    return this.refuted(farkasFrom(scales, y, share, margin));
  }

  /** By however little. */
  narrowlyInfeasible(y: Float64Array, share: number): Verdict | undefined {
    return this.refuted(farkasFrom(this.scales, y, share, () => 0));
  }

  /** Half of a verdict: the other half is a feasible point. */
  ray(x: Float64Array, share: number): Float64Array | undefined {
    return rayFrom(this.scales, x, share);
  }

  /** Short of an optimum, a feasible point is of more use than one whose gap is small. */
  private badness({ error, errors }: Assessment): number {
    return error <= this.tol ? error : Math.max(error, FEASIBILITY_WEIGHT * errors.primal);
  }

  private refuted(certificate: Float64Array | undefined): Verdict | undefined {
    return certificate && { status: 'infeasible', point: this.best, certificate };
  }
}
