import { type GinvError, misuse } from '../core/errors';
import type { Decomposition } from '../direct/decomposition/decomposition';
import type { Method, MethodUsed } from './options';

/** A decomposition, and the method that made it. */
export interface Outcome {
  readonly method: MethodUsed;
  readonly D: Decomposition;
  /** Its `pinv` is already tried against the Penrose equations. */
  readonly isChecked?: boolean;
}

export function rankDeficient(method: Method, rank: number, full: number): GinvError {
  const expected = `full rank (${full}) for method '${method}'`;
  return misuse('ERR_RANK_DEFICIENT', 'A', expected, `rank ${rank}; use 'auto', 'cod' or 'svd'`);
}
