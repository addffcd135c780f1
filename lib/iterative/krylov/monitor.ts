// Follows an iteration by its true residual: says when to stop, and keeps the best iterate.
import { zeroVector } from '../../core/complex/vector';
import { EPS } from '../../core/floating-point';
import { norm } from '../../kernels/vectors';
import type { ComplexOptions, IterativeStatus } from './interface';
import { type Operator, probe } from './operator';

/**
 * What a method's estimate is worth, which decides how often the true residual is computed.
 * `exact`: it is ‖Aᵀr‖ but for rounding. `indirect`: it is another norm, and steps are cheap.
 * `costly`: it is another norm, and a step costs more than a check.
 */
export type Estimate = 'exact' | 'indirect' | 'costly';

/** An exact estimate this many times below the truth has lost touch with it. */
const DRIFT = 10;
/** How far above one rounding error a residual may lie and still be put down to rounding. */
const ROUNDINGS = 100;

export class Monitor {
  /** The iterate, which methods update in place. */
  readonly x: Float64Array;
  /** b − Ax at the last measurement. */
  readonly r: Float64Array;
  /** ‖r‖ and ‖Aᵀr‖/‖Aᵀb‖ at the last measurement. */
  residualNorm = NaN;
  normalResidual = NaN;
  iterations = 0;
  /** Set once the run is over. */
  status?: IterativeStatus;
  readonly history?: number[];
  readonly best: { x: Float64Array; residualNorm: number; normalResidual: number; step: number };

  private readonly s: Float64Array;
  private readonly normB: number;
  /** ‖Aᵀb‖ */
  private readonly unit: number;
  private readonly tol: number;
  private readonly maxIterations: number;
  private kind: Estimate = 'exact';
  private cycleStart = 0;
  private nextCheck = 0;
  /** The estimate at the start of the run and of this cycle, and the lowest of this cycle. */
  private firstEstimate = 0;
  private cycleEstimate = 0;
  private lowestEstimate = Infinity;
  /** The true value over the estimate, at the last check. */
  private ratio = 1;
  /** What `roundingLevel` found for the best iterate. */
  private noise?: number;

  constructor(
    private readonly stage: string,
    private readonly A: Operator,
    private readonly b: Float64Array,
    private readonly options: ComplexOptions,
    x0?: Float64Array,
  ) {
    this.tol = options.tol ?? 1e-8;
    this.maxIterations = options.maxIterations ?? Math.max(1000, 20 * Math.min(A.rows, A.cols));
    this.x = zeroVector(A.scalar, A.cols);
    this.r = b.slice();
    this.s = zeroVector(A.scalar, A.cols);
    this.normB = this.residualNorm = norm(b);
    this.unit = Math.sqrt(A.transposeTimes(1, b, 0, this.s));
    this.normalResidual = this.unit === 0 ? 0 : 1;
    if (x0 && this.unit > 0) this.startFrom(x0);
    const { residualNorm, normalResidual } = this;
    this.best = { x: this.x.slice(), residualNorm, normalResidual, step: 0 };
    if (options.history) this.history = [normalResidual];
    this.judge();
  }

  /** The steps of this cycle since the best iterate. */
  get idleSteps(): number {
    return this.iterations - Math.max(this.best.step, this.cycleStart);
  }

  /** Whether the last third of this cycle has brought no better iterate. */
  get isIdle(): boolean {
    return this.idleSteps >= Math.max(10, (this.iterations - this.cycleStart) / 3);
  }

  /** Opens a cycle at the present x and r. */
  begin(estimate: number, kind: Estimate): void {
    this.kind = kind;
    this.firstEstimate ||= estimate;
    this.cycleEstimate = this.lowestEstimate = estimate;
    this.ratio = this.normalResidual / estimate;
    this.cycleStart = this.iterations;
    this.scheduleCheck();
  }

  /**
   * Counts a step, and returns whether the cycle should go on. A method that does not keep x up to
   * date passes `formX`.
   */
  step(estimate: number, formX?: () => void): boolean {
    this.iterations++;
    this.lowestEstimate = Math.min(this.lowestEstimate, estimate);
    const predicted = this.ratio * estimate;
    const isDue = this.isCheckDue(estimate, predicted);
    if (isDue || this.history) {
      formX?.();
      this.measure();
      this.history?.push(this.normalResidual);
    }
    this.options.onProgress?.({
      stage: this.stage,
      done: this.iterations,
      total: this.maxIterations,
      residual: isDue ? this.normalResidual : predicted,
    });
    if (!isDue) return true;
    this.judge();
    this.ratio = this.normalResidual / estimate;
    this.scheduleCheck();
    return !this.status && !this.isSpent(estimate);
  }

  /** Judges the present x, whatever the schedule. */
  check(): void {
    this.measure();
    this.judge();
  }

  returnToBest(): void {
    this.x.set(this.best.x);
    this.measure();
  }

  /** Whether rounding alone would explain the method's own residual, or that of the best iterate. */
  isAtRoundingLevel(): boolean {
    if (this.lowestEstimate <= ROUNDINGS * EPS * this.firstEstimate) return true;
    this.noise ??= this.roundingLevel(this.best.x);
    return this.best.normalResidual <= ROUNDINGS * this.noise;
  }

  private startFrom(x0: Float64Array): void {
    this.x.set(x0);
    this.measure();
    if (EPS * this.residualNorm <= this.normB) return;
    // So far off that b is lost in the rounding of A·x0.
    this.x.fill(0);
    this.measure();
  }

  private measure(): void {
    const { A, r } = this;
    r.set(this.b);
    this.residualNorm = Math.sqrt(A.times(-1, this.x, 1, r));
    this.normalResidual = Math.sqrt(A.transposeTimes(1, r, 0, this.s)) / this.unit;
  }

  private judge(): void {
    const { best } = this;
    if (this.normalResidual < best.normalResidual) {
      best.x.set(this.x);
      best.residualNorm = this.residualNorm;
      best.normalResidual = this.normalResidual;
      best.step = this.iterations;
      this.noise = undefined;
    }
    if (this.normalResidual <= this.tol) this.status = 'converged';
    else if (this.iterations >= this.maxIterations) this.status = 'max-iterations';
  }

  private scheduleCheck(): void {
    const steps = this.iterations - this.cycleStart;
    let gap = 1;
    if (this.kind === 'exact') gap = Math.max(10, steps / 4);
    if (this.kind === 'indirect' && steps >= 50) gap = steps / 25;
    this.nextCheck = Math.min(this.iterations + Math.min(gap, 100), this.maxIterations);
  }

  private isCheckDue(estimate: number, predicted: number): boolean {
    // Past full accuracy the iterates of a singular problem diverge, so none of the last is missed.
    const isLastGain = predicted < Math.min(1e-12, this.best.normalResidual / 2);
    const isVanishing = !(estimate > EPS * this.cycleEstimate);
    return this.iterations >= this.nextCheck || predicted <= this.tol || isLastGain || isVanishing;
  }

  /** Whether this cycle has nothing more to give. */
  private isSpent(estimate: number): boolean {
    if (!(estimate > EPS * this.cycleEstimate && this.normalResidual < Infinity)) return true;
    if (this.kind === 'exact' && this.ratio * this.unit > DRIFT) return true;
    // Long plateaus are normal, so idleness counts only where rounding explains it.
    return this.isIdle && this.isAtRoundingLevel();
  }

  /** What rounding b and x does to ‖Aᵀr‖/‖Aᵀb‖. The bound ε‖A‖²‖x‖ is far off for a graded A. */
  private roundingLevel(x: Float64Array): number {
    const { A } = this;
    const change = probe(x.length).map((deviate, j) => deviate * x[j]);
    const image = zeroVector(A.scalar, A.rows);
    A.times(1, change, 0, image);
    const fromX = Math.sqrt(A.transposeTimes(1, image, 0, change));
    return (EPS * (fromX + (A.norm * this.normB) / Math.sqrt(A.rows))) / this.unit;
  }
}
