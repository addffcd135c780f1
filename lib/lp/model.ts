import type { CompressedColumns } from '../core/sparse-matrix';
import type { SlicedMatrix } from '../kernels/sparse/sliced';

/** Minimise cᵀx subject to rowLower ≤ Ax ≤ rowUpper and lower ≤ x ≤ upper. */
export interface Model {
  readonly c: Float64Array;
  readonly A: CompressedColumns;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** The reduced costs are c − Aᵀy. A dual is positive at a lower bound and negative at an upper. */
export interface Point {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** What x and y lack of a point in doubled precision. */
  readonly low?: Point;
}

/** Another problem in place of one, and the way back. */
export interface Transformed<Problem> {
  readonly problem: Problem;
  /** What the new objective lacks of the old. */
  readonly offset: number;
  restore(point: Point): Point;
}

/** Minimise cᵀx subject to Ax = b, where the first columns have 0 ≤ x, and the very first x ≤ upper. */
export interface StandardForm<Layout = CompressedColumns> {
  readonly c: Float64Array;
  readonly A: Layout;
  readonly b: Float64Array;
  /** As long as there are columns with an upper bound. */
  readonly upper: Float64Array;
  /** How many columns are not free. */
  readonly signed: number;
}

export type SlicedForm = StandardForm<SlicedMatrix>;

/** All that an interior-point loop knows of its linear algebra. It is set up once for an A. */
export interface NewtonSolver {
  /** Then another step is cheaper than a correction of this one. */
  readonly isCheapToUpdate?: boolean;
  /** Takes the positive diagonal Θ of the next systems. */
  update(theta: Float64Array): void;
  /** Solves A·dx = r with dx = Θ·(Aᵀdy − h), into dx and dy. A·dx may miss r by `slack`. */
  solve(r: Float64Array, h: Float64Array, dx: Float64Array, dy: Float64Array, slack?: number): void;
  release(): void;
}

/** How a run of an interior-point loop is steered and watched. */
export interface Control {
  readonly tol: number;
  /** Counts a step. False once a limit on steps or time is reached. */
  step(state: { objective: number; primal: number; dual: number; gap: number }): boolean;
  /** Whether the point is optimal in the caller's own problem, which alone decides. */
  accepts(point: Point): boolean;
}

/** `stalled` covers divergence too; the caller then looks for a certificate. */
export interface Run extends Point {
  readonly ending: 'optimal' | 'limit' | 'stalled';
}
