// One right-hand side on its way up the ladder. A small gradient does not settle x, since it hides
// the part of r along small singular values. x is settled when LSQR with equal columns has reached
// rounding level, or when Greville's inverse, which has a pivot for every line, finds nothing to add.
import type { Scalar } from '../../../core/complex/scalar';
import { asVector, doublesOf } from '../../../core/complex/vector';
import { EPS } from '../../../core/floating-point';
import type { AnyPreconditioner } from '../../../core/preconditioner';
import { descend, type Descent } from '../../../iterative/krylov/descent';
import { abGmres } from '../../../iterative/krylov/gmres';
import type { IterativeResult, IterativeStatus } from '../../../iterative/krylov/interface';
import { type LinearMap, probe } from '../../../iterative/krylov/operator';
import { approximateInverse, normalWeights } from '../../../iterative/krylov/preconditioning';
import type { GrevilleInverse } from '../../../iterative/precondition/greville/greville';
import { combine, norm } from '../../../kernels/vectors';
import type { LstsqOptions } from '../../options';
import type { Fit, Gauge } from './gauge';
import { type Ladder, PATIENCE, type Rung, type Solver } from './rungs';

/** Solvers aim this far below `tol`. */
const OVERSHOOT = 1e-4;
/** How far above one rounding error a residual may lie and still be put down to rounding. */
const ROUNDINGS = 8;
/** The most corrections from a fresh residual on one rung. */
const REFINEMENTS = 3;

export class Climb {
  readonly tol: number;
  readonly normB: number;
  /** The cosine between r and the columns at which a descent stops. */
  readonly cosine: number;
  fit: Fit;
  iterations = 0;
  /** How the last run ended. */
  ending: IterativeStatus = 'stagnated';
  /** The error in each entry of x for noise of unit size in b, as far as the runs have shown it. */
  readonly sensitivity: Float64Array;
  /** Whether every step would lie in the row space in exact arithmetic. */
  keepsRowSpace = true;
  /** Whether a step was made in a way that lets in the null space by as much as ε·cond². */
  mayLeak = false;
  /** What a factorization has shown: that it has a pivot for every column, or has seen every row. */
  hasFullRank = false;
  hasSeenRows = false;
  /** Whether `sensitivity` takes in the directions in which b has no part. */
  isSounded = false;
  private readonly firstGradient: number;

  /** x starts at zero, and is updated in place. */
  constructor(
    readonly gauge: Gauge,
    readonly ladder: Ladder,
    private readonly b: Float64Array,
    readonly x: Float64Array,
    private readonly options: LstsqOptions,
  ) {
    const { rows, nnz } = gauge.A;
    this.tol = options.tol ?? 1e-8;
    this.normB = norm(b);
    // Below the rounding of Aᵀr, the iterates of a singular problem diverge.
    const noise = EPS * (2 + Math.sqrt(nnz / (rows || 1)));
    this.cosine = Math.max(noise, this.tol * Math.min(this.tol, OVERSHOOT));
    this.sensitivity = new Float64Array(x.length);
    this.fit = gauge.fit(b, x);
    this.firstGradient = this.fit.gradient;
  }

  private get scalar(): Scalar {
    return this.gauge.operator.scalar;
  }

  get stepsLeft(): number {
    return (this.options.maxIterations ?? Infinity) - this.iterations;
  }

  get meetsTol(): boolean {
    return this.fit.gradient <= this.tol * this.firstGradient;
  }

  /** The residual that is as good as none. */
  get negligible(): number {
    return Math.max(this.fit.rounding, this.tol * Math.min(this.tol, OVERSHOOT) * this.normB);
  }

  /** Runs a rung, and returns whether x is settled. */
  take(rung: Rung): boolean {
    if (rung.kind === 'scaled') return this.settle(rung.steps, rung.factor?.(), 'keep');
    if (rung.kind === 'plain') {
      const { change, isFinished } = this.descend(this.fit.r, rung.steps, this.negligible);
      this.add(change);
      return isFinished && this.check(rung.steps);
    }
    const run = this.solve(rung.solver, rung.steps, rung.B?.());
    if (rung.kind === 'solver') return run.normalResidual <= this.tol && this.check(run.iterations);
    if (run.status === 'max-iterations' && run.normalResidual > this.tol) return false;
    const isRefined = this.refine(rung.solver, rung.B());
    return this.ladder.isSmall ? this.check(0) : isRefined;
  }

  /** Settles x with the factor by columns, if that has a pivot for each. */
  settleByFactor(): boolean {
    const factor = this.ladder.factor?.();
    return factor?.dependentColumns.length === 0 && this.settle(4 * PATIENCE, factor, 'discard');
  }

  /** Takes from a settled x its part in the null space, unless that spoils the fit. */
  shorten(): void {
    const factor = this.ladder.factor?.();
    if (!factor) return;
    if (factor.dependentColumns.length === 0) return void this.settleByFactor();
    if (this.options.damp) return;
    const { x, fit } = this;
    const before = x.slice();
    const goal = fit.residualNorm * (1 + this.tol) + ROUNDINGS * this.negligible;
    let isSettled = true;
    // The second pass takes out what mending the fit has put back.
    for (let pass = 0; pass < 2 && isSettled; pass++) {
      factor.rejectNullSpace?.(x);
      this.fit = this.gauge.fit(this.b, x);
      isSettled = this.settle(4 * PATIENCE, undefined, 'discard');
    }
    if (isSettled && this.fit.residualNorm <= goal) {
      this.keepsRowSpace = this.mayLeak = true;
    } else {
      x.set(before);
      this.fit = fit;
    }
  }

  /** Noise has a part along every singular vector, so a run on it shows the sensitivity in full. */
  sound(steps: number): void {
    if (this.isSounded) return;
    this.descend(probe(this.gauge.A.rows, this.scalar), steps, OVERSHOOT, this.gauge.equalizer);
    this.isSounded = true;
  }

  private check(steps: number): boolean {
    const { isSmall, mostSteps } = this.ladder;
    if (!isSmall) return this.settle(Math.max(steps, PATIENCE), undefined, 'discard');
    // A full search would find the null space of A at the singular value λ, and fill it with noise.
    if (this.options.damp && this.gauge.isEven && this.keepsRowSpace) {
      const isSettled = this.settle(mostSteps, undefined, 'discard');
      if (isSettled && this.keepsRowSpace) return true;
    }
    const { rows, cols } = this.gauge.A;
    if (rows >= cols && this.settleByFactor()) return true;
    this.sound(mostSteps);
    return this.settle(mostSteps, undefined, 'discard');
  }

  /** Descends with equal columns, which leaves the row space. So an unfinished run may be dropped. */
  private settle(
    steps: number,
    factor: GrevilleInverse | undefined,
    unfinished: 'keep' | 'discard',
  ): boolean {
    const M = normalWeights(this.gauge.operator, factor).columns ?? this.gauge.equalizer;
    if (factor) this.learnFrom(factor);
    for (let pass = 0; pass < REFINEMENTS; pass++) {
      const before = this.fit;
      const goal = this.negligible * (this.ladder.isSmall ? 1 / ROUNDINGS : ROUNDINGS);
      const { change, isFinished, steps: taken } = this.descend(this.fit.r, steps, goal, M);
      if (taken === 0) return isFinished;
      if (!isFinished && unfinished === 'discard') return false;
      this.add(change);
      this.keepsRowSpace &&= norm(change) <= Math.max(this.tol, 1e-8) * norm(this.x);
      if (!isFinished) return false;
      const gain = before.residualNorm - this.fit.residualNorm;
      if (Math.abs(gain) <= ROUNDINGS * before.rounding + this.tol * before.residualNorm) break;
    }
    return true;
  }

  /** B·r is about the error in x. Corrects x until that is slight, and returns whether it is. */
  private refine(solver: Solver, B: GrevilleInverse): boolean {
    const { gauge, tol, x, normB } = this;
    for (let pass = 0; ; pass++) {
      const { r, residualNorm, gradient } = this.fit;
      const error = this.image(B, r);
      const gain = Math.sqrt(gauge.operator.times(1, error, 0, new Float64Array(r.length)));
      const noise = ROUNDINGS * this.negligible;
      const isSlight =
        gain <= noise ||
        (gauge.share(error, x, normB) <= tol && gain <= tol * (residualNorm + OVERSHOOT * normB));
      // A gradient that B does not account for lies along a direction that B has lost.
      if (isSlight && gradient <= noise + 2 * gain) break;
      if (pass === REFINEMENTS || this.stepsLeft === 0) return false;
      const run = this.run(solver, r, PATIENCE, { preconditioner: B, tol: OVERSHOOT });
      this.add(run.x);
      if (run.status === 'max-iterations' || run.normalResidual > 0.5) return false;
    }
    this.learnFrom(B);
    return true;
  }

  private learnFrom(B: GrevilleInverse): void {
    const byRows = B.normal?.side === 'rows';
    this.isSounded = true;
    this.hasSeenRows ||= byRows;
    this.hasFullRank ||= !byRows && B.dependentColumns.length === 0;
    // Two samples, since one may happen to miss the weakest direction.
    const samples = probe(2 * B.cols, this.scalar);
    const half = samples.length / 2;
    for (const noise of [samples.subarray(0, half), samples.subarray(half)]) {
      this.raiseSensitivity(this.image(B, noise).map(Math.abs));
    }
  }

  /** B·r */
  private image(B: GrevilleInverse, r: Float64Array): Float64Array {
    const out = new Float64Array(this.x.length);
    approximateInverse(this.gauge.operator, B)(r, out);
    return out;
  }

  private raiseSensitivity(seen: Float64Array): void {
    const { sensitivity } = this;
    for (let j = 0; j < seen.length; j++) sensitivity[j] = Math.max(sensitivity[j], seen[j]);
  }

  private solve(
    solver: Solver,
    steps: number,
    preconditioner?: AnyPreconditioner,
  ): IterativeResult {
    const settings = { preconditioner, tol: this.tol * OVERSHOOT, x0: this.x };
    const run = this.run(solver, this.b, steps, settings);
    this.x.set(run.x);
    this.fit = this.gauge.fit(this.b, this.x);
    return run;
  }

  private run(
    solver: Solver,
    b: Float64Array,
    steps: number,
    settings: { preconditioner?: AnyPreconditioner; tol: number; x0?: Float64Array },
  ): IterativeResult {
    const maxIterations = Math.min(steps, this.stepsLeft);
    const { onProgress } = this.options;
    const x0 = settings.x0 && asVector(settings.x0, this.scalar);
    const options = { ...settings, x0, maxIterations, onProgress };
    const run = solver(this.gauge.A, asVector(b, this.scalar), options);
    const { preconditioner } = settings;
    this.iterations += run.iterations;
    this.ending = run.status;
    this.keepsRowSpace &&= preconditioner?.keepsRowSpace ?? true;
    this.mayLeak ||= solver !== abGmres || Boolean(preconditioner?.symmetricProduct);
    return { ...run, x: doublesOf(run.x) };
  }

  private descend(r: Float64Array, most: number, residualNorm: number, M?: LinearMap): Descent {
    const { gauge, cosine } = this;
    const { onProgress } = this.options;
    const steps = Math.min(most, this.stepsLeft);
    const start = this.fit.gradient / this.firstGradient;
    const onStep = (done: number, share: number): void =>
      onProgress?.({ stage: 'lsqr', done, total: steps, residual: start * share });
    const goal = { residualNorm, cosine, norm: M ? 1 : gauge.longest, steps, onStep };
    const descent = descend(gauge.operator, r, goal, M);
    this.iterations += descent.steps;
    this.ending = descent.steps === steps ? 'max-iterations' : 'stagnated';
    this.raiseSensitivity(descent.variances.map(Math.sqrt));
    return descent;
  }

  private add(change: Float64Array): void {
    combine(1, change, 1, this.x);
    this.fit = this.gauge.fit(this.b, this.x);
  }
}
