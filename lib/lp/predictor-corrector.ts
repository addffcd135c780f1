// Mehrotra, "On the implementation of a primal-dual interior point method", with the correctors of
// Gondzio, "Multiple centrality corrections in a primal-dual method for linear programming".
import { entryProducts, pullProducts } from '../kernels/interior-point';
import { dot } from '../kernels/vectors';
import { Iterate, Side, type Steps, Variables } from './iterate';
import type { Control, NewtonSolver, Run, SlicedForm } from './model';
import { placeStart } from './starting-point';

const CORRECTORS = 2;
/** A step of this length needs no corrector, where a new factor is cheap and where it is dear. */
const [SHORT_STEP, LONG_STEP] = [0.5, 0.9];
/** Products are pulled into this range around the target μ. */
const [LOW, HIGH] = [0.1, 10];
/** A step may miss Ax = b by this share of μ, which the next step takes back. */
const [SLACK_SHARE, MOST_SLACK] = [1e-2, 1e-7];
/** Steps without a gain in μ or in either infeasibility, after which a run has stalled. */
const PATIENCE = 12;
/** The same once the run has converged by its own measure, or its steps have lost their accuracy. */
const LAST_PATIENCE = 3;
/** Steps have lost it when an error that had settled below the first grows by the second. */
const [SETTLED, SPOILT] = [1e-4, 100];
/** Rounding can pass for a gain, so the points that the caller may refuse are limited too. */
const MOST_REFUSALS = 10;

/** `offset` is what the form's objective lacks of the caller's, so that the gap is relative to that. */
export function predictorCorrector(
  form: SlicedForm,
  solver: NewtonSolver,
  control: Control,
  offset: number,
): Run {
  const point = new Iterate(form, solver);
  const [x, y] = [point.primal.columns, point.y];
  const work: Work = {
    targets: new Side(form),
    d: new Variables(form),
    spare: new Variables(form),
  };
  placeStart(point, solver);

  let records = [Infinity, Infinity, Infinity];
  const best = { x: x.slice(), y: y.slice(), error: Infinity };
  for (let idle = 0, refusals = 0; ;) {
    const { objective, dualObjective, primal, dual } = point.measure();
    const size = Math.abs(objective + offset) + 1e-4;
    const gap = Math.max(Math.abs(objective - dualObjective), point.mu * point.pairs) / size;
    const isNear =
      point.mu * point.pairs <= control.tol * size && Math.max(primal, dual) <= 100 * control.tol;
    if (isNear && control.accepts({ x, y })) return { x, y, ending: 'optimal' };

    const error = Math.max(primal, dual, gap);
    if (error < best.error) {
      best.x.set(x);
      best.y.set(y);
      best.error = error;
    }

    // Below these floors a fall is only rounding, and is no progress.
    const now = [Math.max(primal, 1e-12), Math.max(dual, 1e-12), Math.max(point.mu, 1e-24)];
    const isSpoilt = best.error < SETTLED && error > SPOILT * best.error;
    idle = !isSpoilt && now.some((value, k) => value < 0.9 * records[k]) ? 0 : idle + 1;
    if (idle === 0) records = now.map((value, k) => Math.min(value, records[k]));
    const hasDiverged = !(point.mu < 1e30 && primal + dual < 1e30);
    const patience = isSpoilt || best.error <= 100 * control.tol ? LAST_PATIENCE : PATIENCE;
    if (isNear) refusals++;
    if (idle > patience || refusals > MOST_REFUSALS || hasDiverged)
      return { ...best, ending: 'stalled' };
    if (!control.step({ objective, primal, dual, gap })) return { ...best, ending: 'limit' };
    takeStep(point, work, solver.isCheapToUpdate ? SHORT_STEP : LONG_STEP);
  }
}

interface Work {
  /** The wanted changes of the products wⱼvⱼ and xⱼzⱼ. */
  readonly targets: Side;
  d: Variables;
  spare: Variables;
}

function takeStep(point: Iterate, work: Work, enough: number): void {
  const { targets } = work;
  point.factor();

  // The predictor aims at μ = 0, and how far it gets says how much to centre. It is never taken,
  // so its accuracy is not checked.
  entryProducts(-1, point.primal.paired, point.dual.paired, 0, targets.paired);
  point.direction(targets, work.d, Infinity);
  const affine = work.d;
  const reached = muAfter(point, affine, scaled(point.longestSteps(affine)));
  const target = point.mu * Math.min(1, (reached / point.mu) ** 3 || 0);
  entryProducts(-1, affine.primal.paired, affine.dual.paired, 1, targets.paired, target);
  const slack = Math.min(SLACK_SHARE * point.mu, MOST_SLACK);
  point.direction(targets, work.d, slack);

  let longest = point.longestSteps(work.d);
  for (let k = 0; k < CORRECTORS && shorter(longest) < enough; k++) {
    // The outlying products of a longer step are brought back into range.
    const hoped = scaled(longest, 1.3, 0.2);
    pullProducts(
      targets.paired,
      [point.primal.paired, work.d.primal.paired, hoped.primal],
      [point.dual.paired, work.d.dual.paired, hoped.dual],
      LOW * target,
      HIGH * target,
    );
    point.direction(targets, work.spare, slack);
    const corrected = point.longestSteps(work.spare);
    if (!(merit(corrected) > 1.02 * merit(longest))) break;
    [work.d, work.spare, longest] = [work.spare, work.d, corrected];
  }

  // Short steps signal poor centring, and then it pays to stay further from the boundary.
  const damping = Math.max(0.9, Math.min(0.9995, shorter(longest) + 0.3));
  point.advance(work.d, scaled(longest, damping));
}

/** factor·steps + extra, but at most a full step. */
function scaled({ primal, dual }: Steps, factor = 1, extra = 0): Steps {
  return { primal: Math.min(1, factor * primal + extra), dual: Math.min(1, factor * dual + extra) };
}

function shorter({ primal, dual }: Steps): number {
  return Math.min(primal, dual);
}

function merit({ primal, dual }: Steps): number {
  return Math.min(primal, 1) * Math.min(dual, 1);
}

function muAfter(point: Iterate, d: Variables, { primal, dual }: Steps): number {
  const change =
    primal * dot(d.primal.paired, point.dual.paired) +
    dual * dot(point.primal.paired, d.dual.paired) +
    primal * dual * dot(d.primal.paired, d.dual.paired);
  return Math.max(0, point.mu + change / point.pairs);
}
