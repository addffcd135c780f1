// The ways to a verdict, cheapest first. They may change the problem as they like, since the judge
// sees each point in the caller's own.
import { EPS } from '../core/floating-point';
import { elastic, recessionCone } from './auxiliary';
import type { Driver } from './driver';
import type { Model, Point, Transformed } from './model';
import { loosened, withoutFarBounds, withoutResidues } from './neighbours';
import { presolve } from './presolve/presolve';
import type { Judge, Verdict } from './verdicts/judge';
import type { Assessment } from './verdicts/optimality';

/**
 * The multiplications that a step in doubled precision may take, and more for each entry of A. The
 * first are worth a better proof, and the second, some seconds, are worth a verdict.
 */
const [LITTLE_WORK, MOST_WORK, WORK_PER_ENTRY] = [1e7, 5e8, 100];
/** What each precision leaves of a sum that should be zero, once its terms are doubles. */
const [WORKING_ROUNDING, DOUBLED_ROUNDING] = [1e-11, 2 * EPS];
/** With no larger error than this, the trouble is accuracy, and not a bound or a missing optimum. */
const NEARLY_OPTIMAL = 1e-4;
/** After so many steps with only a narrow proof of infeasibility, no clear one is to come. */
const MOST_NARROW_PROOFS = 5;

export class Search {
  /** A proof of infeasibility by less than the tolerance. */
  private narrowly: Verdict | undefined;

  constructor(
    private readonly model: Model,
    private readonly driver: Driver,
    private readonly judge: Judge,
  ) {}

  /** Nothing if no verdict could be proven. */
  decide(usesPresolve: boolean): Verdict | undefined {
    const { model, driver, judge } = this;
    const found = this.quickly(usesPresolve ? presolve : unchanged);
    if (found && !driver.isIllConditioned) return found;

    const verdict = this.inDoubledPrecision(model, LITTLE_WORK);
    if (verdict?.status === 'optimal' && hangsOnRounding(verdict.point, driver.tol)) {
      const steadier = this.inDoubledPrecision(loosened(model), LITTLE_WORK);
      if (steadier?.status === 'optimal') return steadier;
    }
    if (verdict || judge.isOutOfRange) return verdict ?? (found && judge.optimal(found.point));
    if (!driver.isTooLarge)
      return this.inDoubledPrecision(loosened(model), LITTLE_WORK) ?? this.narrowly;

    // A large problem: the usual tolerance on the duals must do, and cheaper proofs go first.
    const tolerable = judge.optimal(judge.best, driver.tol);
    if (tolerable && !driver.isIllConditioned) return tolerable;
    const last =
      (this.isNearlyOptimal ? undefined : this.byAuxiliaryPrograms()) ??
      this.inDoubledPrecision(model, MOST_WORK);
    if (last || !driver.isTooLarge) return last ?? this.narrowly;
    if (usesPresolve && !tolerable) this.inWorkingPrecision(unchanged(model));
    return judge.optimal(judge.best, driver.tol) ?? found;
  }

  private get isNearlyOptimal(): boolean {
    return this.judge.best.error <= NEARLY_OPTIMAL;
  }

  /** Far bounds are put back only if they turn out to matter. */
  private quickly(prepare: typeof presolve): Verdict | undefined {
    const cleaned = withoutResidues(this.model);
    const relaxed = withoutFarBounds(cleaned);
    const verdict = this.inWorkingPrecision(prepare(relaxed));
    if (verdict || relaxed === cleaned || this.isNearlyOptimal) return verdict;
    return this.inWorkingPrecision(prepare(cleaned));
  }

  /** Presolve gives nothing when it sees that there is no optimum, but it has no proof to offer. */
  private inWorkingPrecision(reduced: Transformed<Model> | undefined): Verdict | undefined {
    const { driver, judge } = this;
    return reduced && driver.run('interior point', reduced, (p) => judge.optimal(judge.assess(p)));
  }

  private inDoubledPrecision(model: Model, work: number): Verdict | undefined {
    const { driver, judge } = this;
    const mostWork = work + WORK_PER_ENTRY * model.A.values.length;
    let verdict: Verdict | undefined;
    let ray: Float64Array | undefined;
    let narrowProofs = 0;
    let feasible: Assessment | undefined;
    const isInfeasible = ({ y }: Point): boolean => {
      const clear = judge.infeasible(y, DOUBLED_ROUNDING);
      const narrow = clear ?? judge.narrowlyInfeasible(y, DOUBLED_ROUNDING);
      verdict = clear ?? verdict;
      this.narrowly ??= narrow;
      return clear !== undefined || (narrow !== undefined && ++narrowProofs > MOST_NARROW_PROOFS);
    };
    const optimumOrRay = {
      accepts(point: Point): boolean {
        const assessment = judge.assess(point);
        verdict = judge.optimal(assessment) ?? (verdict && judge.optimal(verdict.point));
        // With digits to spare, it pays to go on until not even rounding is left in the duals.
        return assessment.error <= driver.tol / 10 && assessment.errors.dual <= DOUBLED_ROUNDING;
      },
      refutes: (point: Point): boolean =>
        isInfeasible(point) || (ray = judge.ray(point.x, DOUBLED_ROUNDING)) !== undefined,
    };
    driver.runHomogeneous('doubled precision', model, optimumOrRay, mostWork);
    if (!ray) return verdict;

    verdict = undefined;
    const anyPoint = {
      accepts: (point: Point): boolean => (feasible ??= judge.feasible(point)) !== undefined,
      refutes: isInfeasible,
    };
    const costless = { ...model, c: new Float64Array(model.c.length) };
    driver.runHomogeneous('certificate', costless, anyPoint, mostWork);
    return feasible ? { status: 'unbounded', point: feasible, certificate: ray } : verdict;
  }

  private byAuxiliaryPrograms(): Verdict | undefined {
    const { model, driver, judge } = this;
    const outcome = driver.run(
      'certificate',
      unchanged(elastic(model)),
      ({ x, y }) =>
        judge.feasible({ x: x.subarray(0, model.c.length), y }) ??
        judge.infeasible(y, WORKING_ROUNDING),
    );
    if (!outcome || 'status' in outcome) return outcome;
    const cone = unchanged(recessionCone(model));
    const certificate = driver.run('certificate', cone, ({ x }) => judge.ray(x, WORKING_ROUNDING));
    return certificate && { status: 'unbounded', point: outcome, certificate };
  }
}

/**
 * Whether the last digit of the rows' bounds moves the optimum, as with the equations of a smooth
 * kernel. The exact optimum is then an accident of rounding, and may be far worse than the one meant.
 */
function hangsOnRounding({ y, rowValues, objective }: Assessment, tol: number): boolean {
  const change = y.reduce((sum, dual, i) => sum + Math.abs(dual * rowValues[i]) * EPS, 0);
  return change > tol * (1 + Math.abs(objective));
}

function unchanged(problem: Model): Transformed<Model> {
  return { problem, offset: 0, restore: (point) => point };
}
