// Mehrotra's predictor-corrector, to find the active bounds of a large sparse problem in a number
// of factorizations that hardly depends on its size. Each finite bound is a wall
//
//     σ·(z − bound) = t ≥ 0,    with a multiplier λ ≥ 0, and σ = 1 below or −1 above.
import { addScaled, dot } from '../../kernels/vectors';
import { largestMagnitude } from '../../kernels/norms';
import { blockPivoting, firstGuess, type Guess, stiffness } from './block-pivoting';
import type { NewtonSystem, Solve } from './newton';
import { gradient, provesInfeasible, rowValues, type Verdict } from './optimality';
import type { Problem } from './problem';
import type { Steps } from './steps';

const MOST_STEPS = 100;
/** A guess is made as the mean of t·λ passes each of these. */
const GAPS = [1e-12, 1e-16, 1e-20, 1e-24, 1e-28];
const TO_BOUNDARY = 0.995;

interface Direction {
  /** dx, and then dy. */
  readonly step: Float64Array;
  readonly dt: Float64Array;
  readonly dLambda: Float64Array;
}

/** Hands ever better guesses at the active bounds to block pivoting, until one of them is right. */
export function interiorPoint(problem: Problem, system: NewtonSystem, steps: Steps): Verdict {
  const path = new CentralPath(problem, reachOf(problem, system));
  for (let count = 0, guesses = 0; count < MOST_STEPS && guesses < GAPS.length; count++) {
    const direction = steps.take('interior point') && path.advance(system);
    if (!direction) break;
    // Where no point is feasible, the multipliers run off along a proof of that.
    const dy = direction.step.subarray(problem.C.cols);
    if (dy.length > 0 && provesInfeasible(problem, dominantPart(problem, dy))) return 'infeasible';
    if (!(path.gap < GAPS[guesses])) continue;
    guesses++;
    const optimum = blockPivoting(problem, system, path.guess(), steps);
    if (optimum) return { optimum };
  }
  return { last: path.guess() };
}

/** How far x would go if no bound stopped it. A path that starts nearer the walls only creeps. */
function reachOf(problem: Problem, system: NewtonSystem): number {
  const { sides, ...start } = firstGuess(problem);
  const solve = system.factor(stiffness(sides));
  const rhs = new Float64Array(sides.length);
  rhs.set(gradient(problem, start));
  return Math.max(1, solve ? largestMagnitude(solve(rhs).subarray(0, start.x.length)) : 0);
}

/** Without the entries that are negligible, or that lean on a bound that is none. */
function dominantPart({ C, lower, upper }: Problem, y: Float64Array): Float64Array {
  const negligible = 1e-10 * largestMagnitude(y);
  return y.map((value, i) => {
    const bound = (value > 0 ? lower : upper)[C.cols + i];
    return Math.abs(value) > negligible && Number.isFinite(bound) ? value : 0;
  });
}

class CentralPath {
  /** Its sides mark the fixed variables and the equations. */
  private readonly point: Guess;
  private readonly walls: { v: number; sigma: number; bound: number }[] = [];
  private readonly t: Float64Array;
  private readonly lambda: Float64Array;
  /** Whether the last step shrank t by a greater share than λ: Tapia's sign of an active bound. */
  private isClosing: boolean[] = [];

  constructor(
    private readonly problem: Problem,
    reach: number,
  ) {
    this.point = firstGuess(problem);
    this.point.sides.forEach((side, v) => {
      if (side) return;
      if (problem.lower[v] > -Infinity) this.walls.push({ v, sigma: 1, bound: problem.lower[v] });
      if (problem.upper[v] < Infinity) this.walls.push({ v, sigma: -1, bound: problem.upper[v] });
    });
    const z = this.values();
    this.t = Float64Array.from(this.walls, (w) => Math.max(reach, w.sigma * (z[w.v] - w.bound)));
    this.lambda = this.t.map((t) => reach ** 2 / t);
  }

  get gap(): number {
    return dot(this.t, this.lambda) / (this.t.length || 1);
  }

  guess(): Guess {
    const sides = this.point.sides.slice();
    const nearest = new Float64Array(sides.length).fill(Infinity);
    this.walls.forEach(({ v, sigma }, k) => {
      if (!this.isClosing[k] || this.t[k] >= nearest[v]) return;
      sides[v] = -sigma;
      nearest[v] = this.t[k];
    });
    return { x: this.point.x.slice(), y: this.point.y.slice(), sides };
  }

  advance(system: NewtonSystem): Direction | undefined {
    const { t, lambda, gap } = this;
    const { x, y, sides } = this.point;
    const theta = stiffness(sides);
    this.walls.forEach(({ v }, k) => (theta[v] += lambda[k] / t[k]));
    const solve = system.factor(theta);
    if (!solve) return undefined;
    const towards = this.linearize(theta, solve);

    const affine = towards(new Float64Array(t.length));
    const reach = Math.min(1, this.longestStep(affine));
    const products = t.map(
      (_, k) => (t[k] + reach * affine.dt[k]) * (lambda[k] + reach * affine.dLambda[k]),
    );
    const target = gap * (products.reduce((sum, value) => sum + value, 0) / t.length / gap) ** 3;
    const direction = towards(t.map((_, k) => target - reach * affine.dt[k] * affine.dLambda[k]));

    const { step, dt, dLambda } = direction;
    const alpha = Math.min(1, TO_BOUNDARY * this.longestStep(direction));
    this.isClosing = this.walls.map((_, k) => dt[k] / t[k] < dLambda[k] / lambda[k]);
    addScaled(x, alpha, step.subarray(0, x.length));
    addScaled(y, alpha, step.subarray(x.length));
    addScaled(t, alpha, dt);
    addScaled(lambda, alpha, dLambda);
    return alpha > 0 ? direction : undefined;
  }

  /** Newton's direction to any given products t·λ. */
  private linearize(theta: Float64Array, solve: Solve): (products: Float64Array) => Direction {
    const { t, lambda, walls, problem } = this;
    const { x, y, sides } = this.point;
    const n = x.length;
    const [z, g] = [this.values(), gradient(problem, this.point)];
    const misses = t.map((_, k) => walls[k].sigma * (z[walls[k].v] - walls[k].bound) - t[k]);
    return (products) => {
      // After the step, the net multiplier of variable v is q[v] − θ[v]·dz[v].
      const q = new Float64Array(z.length);
      walls.forEach(
        ({ v, sigma }, k) => (q[v] += (sigma * (products[k] - lambda[k] * misses[k])) / t[k]),
      );
      const step = solve(
        q.map((force, v) => {
          if (v < n) return force - g[v];
          return sides[v] ? problem.lower[v] - z[v] : (force - y[v - n]) / theta[v];
        }),
      );
      const dz = step.slice();
      rowValues(problem, step.subarray(0, n)).forEach((change, i) => {
        // A stiff row would magnify the rounding errors of C·dx.
        dz[n + i] = theta[n + i] > 1 ? (q[n + i] - y[i] - step[n + i]) / theta[n + i] : change;
      });
      const dt = misses.map((miss, k) => miss + walls[k].sigma * dz[walls[k].v]);
      const dLambda = dt.map((change, k) => (products[k] - lambda[k] * change) / t[k] - lambda[k]);
      return { step, dt, dLambda };
    };
  }

  private longestStep({ dt, dLambda }: Direction): number {
    let fastest = 0;
    for (let k = 0; k < dt.length; k++)
      fastest = Math.max(fastest, -dt[k] / this.t[k], -dLambda[k] / this.lambda[k]);
    return 1 / fastest;
  }

  private values(): Float64Array {
    const z = new Float64Array(this.point.sides.length);
    z.set(this.point.x);
    z.set(rowValues(this.problem, this.point.x), this.point.x.length);
    return z;
  }
}
