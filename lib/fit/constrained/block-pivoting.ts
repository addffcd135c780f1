// Block principal pivoting, after Júdice and Pires, "A block principal pivoting algorithm for
// large-scale strictly monotone linear complementarity problems": solve with a guess at the active
// bounds, then change every part of the guess that the solution refutes. That takes a few rounds or
// cycles, so it gives up as soon as it stops gaining.
import { EPS } from '../../core/floating-point';
import { largestMagnitude } from '../../kernels/norms';
import { addScaled, norm } from '../../kernels/vectors';
import type { NewtonSystem, Solve } from './newton';
import {
  certify,
  gradient,
  gradientNoise,
  type Optimum,
  residual,
  rowTolerances,
  rowValues,
} from './optimality';
import { origin, type Point, type Problem } from './problem';
import type { Steps } from './steps';

const MOST_ROUNDS = 20;
/** Rounds in a row that may fail to lower the number of wrong guesses. */
const PATIENCE = 3;
const STRICT_ROUNDS = 4;
const MOST_REFINEMENTS = 50;

/** A point, and for each variable −1 if it is held at its lower bound, 1 at its upper, or else 0. */
export interface Guess extends Point {
  readonly sides: Int8Array;
}

/** Holds only what cannot move. */
export function firstGuess(problem: Problem): Guess {
  const sides = Int8Array.from(problem.lower, (bound, v) => (bound === problem.upper[v] ? -1 : 0));
  return { ...origin(problem), sides };
}

export function stiffness(sides: Int8Array): Float64Array {
  return Float64Array.from(sides, (side) => (side ? Infinity : 0));
}

/** Changes the guess in place. */
export function blockPivoting(
  problem: Problem,
  system: NewtonSystem,
  guess: Guess,
  steps: Steps,
): Optimum | undefined {
  const firstY = guess.y.slice();
  let [fewest, stalls] = [Infinity, 0];
  for (let round = 0; round < MOST_ROUNDS && steps.take('block pivoting'); round++) {
    const solve = system.factor(stiffness(guess.sides));
    if (!solve) return undefined;
    // Rows that a wrong guess set against each other have left huge multipliers behind.
    guess.y.set(firstY);
    const face = new Face(problem, guess, solve);
    face.step();
    let changes = face.refutations();
    // While the count falls fast, rounding errors do no harm. They must not decide the end.
    if (changes.size === 0 || changes.size >= 0.75 * fewest) {
      face.refine();
      changes = face.refutations();
      if (changes.size > 0) {
        const noise = gradientNoise(problem, guess);
        // Where the solution is zero over a whole region, the errors of the rest leak into it.
        const floor = round < STRICT_ROUNDS ? 0 : 4 * largestMagnitude(noise);
        changes = face.refutations(noise, floor);
      }
    }
    if (changes.size === 0) return face.isSolved() ? certify(problem, guess) : undefined;
    stalls = changes.size < fewest ? 0 : stalls + 1;
    if (stalls > PATIENCE) return undefined;
    fewest = Math.min(fewest, changes.size);
    changes.forEach((side, v) => (guess.sides[v] = side));
  }
  return undefined;
}

/** The problem with the guessed bounds as equations, and no others. */
class Face {
  private gradient: Float64Array;
  /** A bound on what the last step did to the squared residual. */
  private gain = Infinity;

  constructor(
    private readonly problem: Problem,
    private readonly guess: Guess,
    private readonly solve: Solve,
  ) {
    const { x, y, sides } = guess;
    x.forEach((value, j) => (x[j] = sides[j] ? this.bound(j) : value));
    y.forEach((value, i) => (y[i] = sides[x.length + i] ? value : 0));
    this.gradient = gradient(problem, guess);
  }

  /** Newton's step. */
  step(): void {
    const { x, y } = this.guess;
    const n = x.length;
    const rhs = new Float64Array(n + y.length);
    this.gradient.forEach((value, j) => (rhs[j] = -value));
    rowValues(this.problem, x).forEach((value, i) => (rhs[n + i] = this.bound(n + i) - value));
    const step = this.solve(rhs);
    addScaled(x, 1, step.subarray(0, n));
    addScaled(y, 1, step.subarray(n));
    this.gradient = gradient(this.problem, this.guess);
    this.gain = x.reduce((sum, _, j) => sum + Math.abs(step[j] * rhs[j]), 0);
  }

  refine(): void {
    for (let count = 0; count < MOST_REFINEMENTS; count++) {
      const previous = this.gain;
      this.step();
      if (!(this.gain < 0.9 * previous) || this.gain <= (EPS * norm(this.guess.x)) ** 2) return;
    }
  }

  /**
   * A small gradient is not enough: along a singular vector that AᵀA has lost, the residual keeps
   * falling by steps that do not shrink. Nor may huge multipliers excuse a large gradient.
   */
  isSolved(): boolean {
    const { x, sides } = this.guess;
    const size = norm(this.problem.b) + norm(x);
    const squares = norm(residual(this.problem, x)) ** 2;
    return (
      this.gain <= 4 * EPS * squares + (1e-10 * size) ** 2 &&
      this.gradient.every((value, j) => sides[j] || Math.abs(value) <= 1e-9 * size)
    );
  }

  /** The new side of each free variable that is out of bounds, and each held one that pulls away. */
  refutations(noise?: Float64Array, floor = 0): Map<number, number> {
    const { lower, upper } = this.problem;
    const { x, y, sides } = this.guess;
    const changes = new Map<number, number>();
    const judge = (v: number, value: number, slack: number, pull: number, doubt: number): void => {
      if (sides[v]) {
        if (sides[v] * pull > doubt && lower[v] < upper[v]) changes.set(v, 0);
      } else if (value < lower[v] - slack) changes.set(v, -1);
      else if (value > upper[v] + slack) changes.set(v, 1);
    };
    x.forEach((value, j) => judge(j, value, floor, this.gradient[j], floor + (noise?.[j] ?? 0)));
    if (y.length === 0) return changes;
    const slack = rowTolerances(this.problem, x);
    const doubt = noise ? 16 * largestMagnitude(noise) : 0;
    rowValues(this.problem, x).forEach((value, i) =>
      judge(x.length + i, value, slack[i] / 2, y[i], doubt),
    );
    return changes;
  }

  private bound(v: number): number {
    return (this.guess.sides[v] < 0 ? this.problem.lower : this.problem.upper)[v];
  }
}
