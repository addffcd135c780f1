import { EPS, SINGLE_EPS, spacing, timesPowerOfTwo } from '../../core/floating-point';
import type { Operand } from '../../core/operand';
import type { Scaled } from '../../kernels/scaling';
import { type Inverse, keepsAbove, normFromBelow } from './power-iteration';

/** The default tolerance of an m×n matrix with the given 2-norm, as in MATLAB. */
export function defaultTolerance(rows: number, cols: number, norm: number): number {
  return Math.max(rows, cols) * spacing(norm);
}

/** How a caller sets the rank's tolerance. Without any of these it is `max(m, n) * eps(norm(A))`. */
export interface ToleranceChoice {
  /** Singular values up to this count as zero. Absolute; by default `max(m, n) * eps(norm(A))`. */
  readonly tol?: number;
  /** The same as a share of ‖A‖₂. Not with `tol`. */
  readonly rtol?: number;
  /**
   * The precision of the data, by default `'double'`. With `'single'` the default tolerance takes
   * the epsilon of float32. Arithmetic and results stay double.
   */
  readonly precision?: 'double' | 'single';
}

/**
 * The level at or below which a singular value of A counts as zero. The default needs ‖A‖₂, which
 * only an SVD gives exactly, so other methods prove their rank against bounds from both sides.
 *
 *     0 ───── negligible ───── least ───── value ───── safelyAbove ─────▶ σ
 *      may be discarded         surely dropped │ kept    proven to be kept
 *
 * `at(‖A‖₂)` is the exact cut, and `value` a close estimate of it. `norm` and `frobeniusNorm`
 * bound ‖A‖₂ from below and above, and give `least` and `safelyAbove`.
 */
export class Tolerance {
  private roughNorm: number | undefined;
  private closeNorm: number | undefined;

  /**
   * `floor` keeps the default from falling under the precision of subnormal input. `rows` differs
   * from A's where A is the triangular factor of a taller matrix.
   */
  constructor(
    private readonly A: Operand,
    readonly frobeniusNorm: number,
    readonly choice: ToleranceChoice = {},
    private readonly floor: number = 0,
    readonly rows: number = A.rows,
  ) {}

  /** Whether the caller has named a level, and so needs no word on where the rank was cut. */
  get isGiven(): boolean {
    return this.choice.tol !== undefined || this.choice.rtol !== undefined;
  }

  /** The tolerance, for a caller that knows ‖A‖₂. */
  at(norm: number): number {
    const { tol, rtol, precision } = this.choice;
    if (tol !== undefined) return tol;
    if (rtol !== undefined) return rtol * norm;
    return this.defaultAt(norm) * (precision === 'single' ? SINGLE_EPS / EPS : 1);
  }

  /** ‖A‖₂ from below, in a few products. */
  get norm(): number {
    return (this.roughNorm ??= normFromBelow(this.A, 0.2));
  }

  /** The tolerance itself, unless ‖A‖₂ is within a percent or so above a power of two. */
  get value(): number {
    if (this.choice.tol !== undefined) return this.choice.tol;
    // A share of the norm follows its every digit, where the default follows only its exponent.
    const gain = this.choice.rtol === undefined ? 1e-4 : 1e-7;
    // A random start holds 1/√n of the top singular vector, which takes log n steps to show.
    this.closeNorm ??= normFromBelow(this.A, gain, 2 * Math.log2(this.A.cols));
    return this.at(this.closeNorm);
  }

  /** At most the tolerance, and at most the default one. */
  get least(): number {
    return Math.min(this.at(this.norm), this.defaultAt(this.norm));
  }

  /**
   * The Frobenius norm that a factorization may discard: within the tolerance, so that the rank is
   * the SVD's, and at the level of rounding, so that the solution is too.
   */
  get negligible(): number {
    return Math.min(this.least, 32 * EPS * this.frobeniusNorm);
  }

  /** What the kept singular values must exceed. The factor covers the factorization's own error. */
  get safelyAbove(): number {
    return 2 * this.at(this.frobeniusNorm);
  }

  /** Whether D keeps no singular value that the SVD would drop. */
  isClearedBy(D: Inverse): boolean {
    return keepsAbove(D, this.safelyAbove);
  }

  /** The same tolerance, measured on a smaller matrix that has A's singular values. */
  measuredOn(smaller: Operand): Tolerance {
    return new Tolerance(
      smaller,
      this.frobeniusNorm,
      this.choice,
      this.floor,
      Math.max(this.rows, this.A.cols),
    );
  }

  /** This tolerance, or the default where the caller's is coarser. */
  atMostDefault(): Tolerance {
    if (!this.isGiven && this.choice.precision !== 'single') return this;
    const isCoarse = this.at(this.norm) > this.defaultAt(this.norm);
    return isCoarse ? new Tolerance(this.A, this.frobeniusNorm, {}, this.floor, this.rows) : this;
  }

  private defaultAt(norm: number): number {
    return Math.max(defaultTolerance(this.rows, this.A.cols, norm), this.floor);
  }
}

/** The tolerance for a scaled matrix, from the caller's choice for the matrix as it was given. */
export function toleranceFor(
  { matrix, exponent, norm }: Scaled,
  { tol, rtol, precision }: ToleranceChoice = {},
  rows: number = matrix.rows,
): Tolerance {
  const toScale = (x: number): number => timesPowerOfTwo(x, -exponent);
  const floor = toScale(Math.max(rows, matrix.cols) * Number.MIN_VALUE);
  const choice = { tol: tol === undefined ? tol : toScale(tol), rtol, precision };
  return new Tolerance(matrix, norm, choice, floor, rows);
}
