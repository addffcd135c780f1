// Whole small problems in one native call, where allocations and calls would cost more than the
// arithmetic. The method is described in native/small/truncated.h.
import { EPS, SINGLE_EPS } from '../../core/floating-point';
import { native } from '../addon';

export interface SmallShape {
  readonly rows: number;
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
const MOST_ENTRIES = 2 ** 17;
/**
 * Its flops take about three times as long as LAPACK's, whose routes have a fixed cost of some
 * 0.5 ms instead. The two meet at this many.
 */
const MOST_FLOPS = 2e7;

/** Whether the kernel is faster than LAPACK on this shape. No right-hand sides stand for A†. */
export function isSmall({ rows, cols }: SmallShape, rightHandSides: number): boolean {
  const [m, n] = [Math.max(rows, cols), Math.min(rows, cols)];
  // A square matrix counts double, since LU would take half of the flops.
  const flops =
    2 * m * n * ((m === n ? 2 : 1) * (n - (n * n) / (3 * m)) + (2 * rightHandSides || n / 2));
  return n > 0 && m * (n + rightHandSides) <= MOST_ENTRIES && flops <= MOST_FLOPS;
}

/**
 * X ← A†B for `count` problems that lie end to end, or X ← A† with no right-hand sides. Read what
 * became of each with `findingsOf`.
 */
export function solveSmall(
  count: number,
  { rows, cols }: SmallShape,
  rightHandSides: number,
  { tol = NaN, rtol = NaN, precision, sourceRows = rows }: SmallTolerance,
  [A, B, X]: readonly Float64Array[],
  findings: Float64Array,
): void {
  const size = Math.max(sourceRows, cols);
  const epsilons = precision === 'single' ? SINGLE_EPS / EPS : 1;
  native.solveSmall(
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
