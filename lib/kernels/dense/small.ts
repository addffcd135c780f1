// Whole small problems in one native call, where allocations and calls would cost more than the
// arithmetic. The method is described in native/small/truncated.h.
import { type Stored, widthOf } from '../../core/complex/scalar';
import { EPS, SINGLE_EPS } from '../../core/floating-point';
import { nativeFor } from '../addon';

export interface SmallShape extends Stored {
  readonly cols: number;
}

/** As the options of `lstsq` give it. `sourceRows` are those of a matrix that A is the triangle of. */
export interface SmallTolerance {
  readonly tol?: number;
  readonly rtol?: number;
  readonly precision?: 'double' | 'single';
  readonly sourceRows?: number;
}

/** What was found of one problem that the kernel solved. */
export interface SmallFindings {
  readonly method: (typeof METHODS)[number];
  readonly rank: number;
  /** σ₁/σᵣ from above. */
  readonly condition: number;
  readonly spreads: { readonly rows: number; readonly columns: number };
  readonly residualNorm: number;
}

const METHODS = ['qr', 'cod', 'svd'] as const;
export const FINDINGS_PER_MEMBER = 6;

/** The kernel keeps A and its reflectors in cache. */
const MOST_DOUBLES = 2 ** 17;
/**
 * Its flops take about three times as long as LAPACK's, whose routes have a fixed cost of some
 * 0.5 ms instead. The two meet at this many.
 */
const MOST_FLOPS = 2e7;

/** Whether the kernel is faster than LAPACK on this shape. No right-hand sides stand for A†. */
export function isSmall(shape: SmallShape, rightHandSides: number): boolean {
  const [m, n] = [Math.max(shape.rows, shape.cols), Math.min(shape.rows, shape.cols)];
  const width = widthOf(shape);
  // A square matrix counts double, since LU would take half of the flops.
  const flops =
    2 * m * n * ((m === n ? 2 : 1) * (n - (n * n) / (3 * m)) + (2 * rightHandSides || n / 2));
  return (
    n > 0 && width * m * (n + rightHandSides) <= MOST_DOUBLES && width * width * flops <= MOST_FLOPS
  );
}

/**
 * X ← A†B for `count` problems that lie end to end, or X ← A† with no right-hand sides. Read what
 * became of each with `findingsOf`.
 */
export function solveSmall(
  count: number,
  shape: SmallShape,
  rightHandSides: number,
  { tol = NaN, rtol = NaN, precision, sourceRows = shape.rows }: SmallTolerance,
  [A, B, X]: readonly Float64Array[],
  findings: Float64Array,
): void {
  const { rows, cols } = shape;
  const size = Math.max(sourceRows, cols);
  const epsilons = precision === 'single' ? SINGLE_EPS / EPS : 1;
  nativeFor(shape).solveSmall(
    count,
    rows,
    cols,
    rightHandSides,
    tol,
    rtol,
    size,
    epsilons,
    A,
    B,
    X,
    findings,
  );
}

/** Nothing for a problem that was left to the general routes, such as one with a NaN. */
export function findingsOf(findings: Float64Array, member: number): SmallFindings | undefined {
  const at = member * FINDINGS_PER_MEMBER;
  if (findings[at] < 0) return undefined;
  return {
    method: METHODS[findings[at]],
    rank: findings[at + 1],
    condition: findings[at + 2],
    spreads: { rows: findings[at + 3], columns: findings[at + 4] },
    residualNorm: findings[at + 5],
  };
}
