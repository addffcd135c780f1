import { SEARCHES, type Search } from './swap-search-determinant';
import { isList } from '../../core/checks';
import type { VectorLike } from '../../core/matrix';
import { callback, flag, nonNegative, oneOf, type Rules, wholeFrom } from '../../core/options';
import type { OnProgress } from '../../core/progress';
import type { ToleranceChoice } from '../../direct/decomposition/tolerance';
import { factorizeRules, toleranceRules } from '../../solve/options';
import type { Scale } from '../../solve/units';

export { SEARCHES };
export const KINDS = ['ah-symmetric', 'ha-symmetric', 'reflexive', 'symmetric'] as const;
export const STARTS = ['fast', 'greedy', 'greedy-light'] as const;

/** Which Penrose equations a sparse inverse meets, and so which block it has. */
export type InverseKind = (typeof KINDS)[number];

/** Rows and columns of A, such as an earlier result's. If one list is left out, it is chosen to fit. */
export interface GivenStart {
  readonly rowIndices?: VectorLike;
  readonly colIndices?: VectorLike;
}

/** The options of `sparseInverse`. */
export interface SparseInverseOptions extends ToleranceChoice {
  /** `ah-symmetric`, the default, solves least squares. */
  readonly kind?: InverseKind;
  /** The search for a larger determinant; `best` by default. */
  readonly search?: Search;
  /** `fast` by default. A plain list gives the columns, or for `ha-symmetric` the rows. */
  readonly start?: (typeof STARTS)[number] | GivenStart | VectorLike;
  /** Follow with the search for a smaller 1-norm. Off by default. */
  readonly refine?: boolean;
  /** The size of the block; by default A's rank. A lower one gives a skeleton approximation. */
  readonly rank?: number;
  /** A swap must raise the determinant by more than the factor 1 + epsilon. The default is 0. */
  readonly epsilon?: number;
  /**
   * Inverts A with its columns (`true`), rows or both scaled to one length, and gives H in the
   * caller's units. Scaled rows weight equation 3, and scaled columns equation 4. For the kind
   * `symmetric`, both sides are always scaled alike. By default `false`.
   */
  readonly scale?: Scale;
  readonly onProgress?: OnProgress;
}

const named = oneOf(STARTS);

export const sparseInverseRules: Rules<SparseInverseOptions> = {
  kind: oneOf(KINDS),
  search: oneOf(SEARCHES),
  start: {
    expected: `${named.expected}, a list of indices, or { rowIndices, colIndices }`,
    accepts: (start) =>
      named.accepts(start) ||
      isList(start) ||
      (typeof start === 'object' &&
        start !== null &&
        [(start as GivenStart).rowIndices, (start as GivenStart).colIndices].some(isList)),
  },
  refine: flag,
  rank: wholeFrom(0),
  epsilon: nonNegative,
  ...toleranceRules,
  scale: factorizeRules.scale,
  onProgress: callback,
};
