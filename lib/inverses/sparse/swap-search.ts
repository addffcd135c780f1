// Alternates between columns and rows. When the rank is exact the two searches are independent;
// on noisy data each changes the other's tableau, and they take turns until neither gains.
import { EPS } from '../../core/floating-point';
import type { OnProgress } from '../../core/progress';
import { transpose } from '../../kernels/rearrange';
import { raiseDeterminant, type Search } from './swap-search-determinant';
import type { Lines } from './lines';
import { lowerNorm } from './swap-search-norm';
import { blockInverse, flipped, type Form, logVolume, norm1, type Skeleton } from './skeleton';
import { Tableau } from './tableau';

export interface SearchOptions {
  readonly search: Search;
  readonly epsilon: number;
  readonly refine: boolean;
  readonly onProgress?: OnProgress | undefined;
}

interface Goal {
  readonly stage: string;
  merit(skeleton: Skeleton): number;
  /** Improves the columns of `side`, which is A or its transpose. */
  pursue(tableau: Tableau, side: Lines, skeleton: Skeleton): void;
}

/** Without a margin, ties at rounding level would be swapped back and forth. */
const MARGIN = 4096 * EPS;

export function localSearch(
  A: Lines,
  start: Skeleton,
  form: Form,
  { search, epsilon, refine, onProgress }: SearchOptions,
): { skeleton: Skeleton; swaps: number } {
  const isSymmetric = form === 'symmetric';
  // A symmetric swap changes the determinant by the square.
  const gain = (isSymmetric ? Math.sqrt(1 + epsilon) : 1 + epsilon) + MARGIN;
  const goals: Goal[] = [];
  if (search !== 'none') {
    goals.push({
      stage: 'determinant search',
      merit: (skeleton) => logVolume(A, skeleton),
      pursue: (tableau) => raiseDeterminant(tableau, search, gain),
    });
  }
  if (refine) {
    goals.push({
      stage: 'norm search',
      merit: (skeleton) => -norm1(blockInverse(A, skeleton, form).G),
      pursue: (tableau, side, skeleton) =>
        lowerNorm(tableau, transpose(blockInverse(side, skeleton, form).G), isSymmetric),
    });
  }

  const sides = form === 'reflexive' ? [A, A.transposed] : [A];
  let skeleton = start;
  let swaps = 0;
  for (const goal of goals) {
    let merit = goal.merit(skeleton);
    // Each turn starts from a fresh tableau and counts only if the recomputed merit rose, so the
    // search ends, and ends at a point that a fresh tableau has confirmed.
    for (let turn = 0, idle = 0; idle < sides.length; turn++) {
      onProgress?.({ stage: goal.stage, done: swaps });
      const side = sides[turn % sides.length];
      const seen = (chosen: Skeleton): Skeleton => (side === A ? chosen : flipped(chosen));
      const tableau = new Tableau(side, seen(skeleton));
      goal.pursue(tableau, side, seen(skeleton));
      const trial = seen({ S: isSymmetric ? tableau.T : seen(skeleton).S, T: tableau.T });
      const trialMerit = tableau.swaps > 0 ? goal.merit(trial) : merit;
      if (trialMerit > merit)
        [skeleton, merit, swaps, idle] = [trial, trialMerit, swaps + tableau.swaps, 0];
      else idle++;
    }
  }
  return { skeleton, swaps };
}
