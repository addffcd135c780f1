import type { MatrixLike, VectorLike } from '../../core/matrix';
import type { OnProgress } from '../../core/progress';

/** lower ≤ x ≤ upper and rowLower ≤ Cx ≤ rowUpper. A number stands for every entry. */
export interface Constraints {
  /** −Infinity if not given, unlike in `solveLp`. */
  readonly lower?: number | VectorLike;
  /** Infinity if not given. Equal bounds fix a variable. */
  readonly upper?: number | VectorLike;
  /** Dense or sparse, with a row for each constraint. The rows may depend on each other. */
  readonly C?: MatrixLike;
  /** −Infinity if not given. */
  readonly rowLower?: number | VectorLike;
  /** Infinity if not given. Equal bounds make an equation. */
  readonly rowUpper?: number | VectorLike;
}

/** The options of `constrainedLstsq`. */
export interface ConstrainedOptions extends Constraints {
  /** By default 1000, and 30 more for each variable and each row of C. */
  readonly maxIterations?: number;
  readonly onProgress?: OnProgress;
}

/** How `constrainedLstsq` ended. `optimal` and `infeasible` have both passed a check. */
export type ConstrainedStatus = 'optimal' | 'infeasible' | 'max-iterations' | 'numerical-failure';

/** What `constrainedLstsq` returns. */
export interface ConstrainedResult {
  /** Within its bounds exactly, but no solution unless `optimal`; NaN if `infeasible`. */
  readonly x: Float64Array;
  readonly status: ConstrainedStatus;
  /** ‖b − Ax‖₂ */
  readonly residualNorm: number;
  /** Steps of all the methods that were tried. */
  readonly iterations: number;
  /**
   * The rate at which ½‖b − Ax‖² changes with each row's active bound: 0 or more at `rowLower`,
   * 0 or less at `rowUpper`, and 0 between them. All are 0 unless the status is `optimal`.
   */
  readonly rowDuals: Float64Array;
  /** The same for the bounds on x: Aᵀ(Ax − b) − Cᵀ·rowDuals. */
  readonly reducedCosts: Float64Array;
}
