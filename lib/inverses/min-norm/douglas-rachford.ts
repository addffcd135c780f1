// The least norm on an affine set, by Douglas–Rachford splitting in its fully reflected form, with
// Halpern's anchor and restarts. With P the projection on the set and a step t,
//
//     X = P(Z),   W = shrink(2X − Z, t),   Z ← (1 − β)·(Z + 2(W − X)) + β·Z₀,   β = 1/(k + 2),
//
// k steps after the restart at Z₀. Every X is feasible, and every Y = (X − Z)/t is orthogonal to
// the set, so the two bracket the minimum.
import type { Matrix } from '../../core/matrix';
import { add, frobenius } from '../../kernels/blas';
import { copy } from '../../kernels/rearrange';
import { halpernStep } from '../../kernels/splitting';
import { zeros } from '../../kernels/zeros';
import type { InverseSet } from './affine-sets';
import { dualBound, type Norm } from './bounds';

/** What `minNormInverse` returns. */
export interface MinNormResult {
  /** A generalized inverse of the kind asked for, whatever the status. */
  readonly matrix: Matrix;
  /** The norm of `matrix`. */
  readonly norm: number;
  /** No inverse of this kind has a smaller norm. */
  readonly lowerBound: number;
  readonly iterations: number;
  /** `converged` when `norm` ≤ (1 + gap)·`lowerBound`. */
  readonly status: 'converged' | 'max-iterations';
}

export interface Limits {
  readonly gap: number;
  readonly maxIterations: number;
  /** `gap` is norm / lowerBound − 1 so far. */
  report(iterations: number, gap: number): void;
}

/** A look at the bounds costs about three steps. */
const STEPS_PER_CHECK = 20;

export function minimizeNorm(set: InverseSet, norm: Norm, limits: Limits): MinNormResult {
  const matrix = copy(set.pinv);
  let upper = norm.of(matrix);
  if (set.isPoint || upper === 0) {
    return { matrix, norm: upper, lowerBound: upper, iterations: 0, status: 'converged' };
  }
  const count = norm.parts === 'rows' ? matrix.rows : matrix.data.length;
  const splitting = new DouglasRachford(set, norm.parts, upper / count);
  const work = zeros(matrix.rows, matrix.cols);
  let lower = dualBound(set, norm, set.pinv, work);
  let iterations = 0;
  const isClose = (): boolean => upper <= (1 + limits.gap) * lower;

  while (!isClose() && iterations < limits.maxIterations) {
    limits.report(iterations, upper / lower - 1);
    const steps = Math.min(STEPS_PER_CHECK, limits.maxIterations - iterations);
    const { X, Y } = splitting.advance(steps);
    iterations += steps;
    const value = norm.of(X);
    if (value < upper) {
      upper = value;
      copy(X, matrix);
    }
    lower = Math.max(lower, dualBound(set, norm, Y, work));
  }
  const status = isClose() ? 'converged' : 'max-iterations';
  return { matrix, norm: upper, lowerBound: lower, iterations, status };
}

/** A member X of the set and a Y orthogonal to it. */
interface Pair {
  readonly X: Matrix;
  readonly Y: Matrix;
}

/** A run ends when ‖W − X‖ has fallen to this share of its first value… */
const ENOUGH_DECAY = 0.2;
/** …or when it has taken this share of all the steps so far. */
const LONGEST_RUN = 0.2;
/** The factor by which one restart may change the step. */
const MOST_CHANGE = 4;

class DouglasRachford {
  private readonly Z: Matrix;
  /** P(Z) */
  private readonly X: Matrix;
  private readonly anchor: Matrix;
  private readonly latest: Pair;
  private readonly atRestart: Pair;
  private steps = 0;
  private runLength = 0;
  private firstResidual = 0;

  constructor(
    private readonly set: InverseSet,
    private readonly parts: Norm['parts'],
    private t: number,
  ) {
    const { pinv } = set;
    this.Z = copy(pinv);
    this.X = copy(pinv);
    this.anchor = copy(pinv);
    this.latest = { X: copy(pinv), Y: zeros(pinv.rows, pinv.cols) };
    this.atRestart = { X: copy(pinv), Y: zeros(pinv.rows, pinv.cols) };
  }

  /** The pair that these steps lead to. The next call overwrites it. */
  advance(steps: number): Pair {
    const { Z, X, anchor, t, parts } = this;
    for (let k = 0; k < steps; k++) {
      const residual = halpernStep(Z, X, anchor, 1 / (this.runLength + 2), t, parts);
      if (this.runLength++ === 0) this.firstResidual = residual;
      this.project(Z, X);
    }
    this.steps += steps;
    const hasDecayed = this.lookAhead() <= ENOUGH_DECAY * this.firstResidual;
    if (hasDecayed || this.runLength >= LONGEST_RUN * this.steps) this.restart();
    return this.latest;
  }

  /** Takes the pair from the unreflected step Z + W − X, which damps oscillation. Gives ‖W − X‖. */
  private lookAhead(): number {
    const { X, Y } = this.latest;
    const residual = halpernStep(copy(this.Z, Y), this.X, this.Z, 0.5, this.t, this.parts);
    this.project(Y, X);
    const [x, y, t] = [X.data, Y.data, this.t];
    for (let k = 0; k < y.length; k++) y[k] = (x[k] - y[k]) / t;
    return residual;
  }

  /** Anchors at the latest pair, with a step that makes X and t·Y move about equally far. */
  private restart(): void {
    const { latest, atRestart } = this;
    const movedX = frobenius(add(atRestart.X, -1, latest.X));
    const movedY = frobenius(add(atRestart.Y, -1, latest.Y));
    // Limited, because the ratio means nothing once one side has settled.
    const change = Math.sqrt(movedX / (this.t * movedY));
    if (change >= 0) this.t *= Math.min(Math.max(change, 1 / MOST_CHANGE), MOST_CHANGE);
    copy(latest.X, atRestart.X);
    copy(latest.Y, atRestart.Y);
    copy(latest.X, this.X);
    add(copy(latest.X, this.Z), -this.t, latest.Y);
    copy(this.Z, this.anchor);
    this.runLength = 0;
  }

  /** X ← P(Z) */
  private project(Z: Matrix, X: Matrix): void {
    this.set.toTangent(copy(Z, X));
    add(X, 1, this.set.pinv);
  }
}
