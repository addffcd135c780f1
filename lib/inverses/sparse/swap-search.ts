// The local searches of Fampa, Lee, Ponte and Xu, "Experimental analysis of local searches for sparse
// reflexive generalized inverses": the outer loop of Algorithms 3 to 9, which swaps columns and then
// rows until neither gains. When the rank is exact the two searches are independent; on noisy data
// each changes the other's tableau.
import { EPS } from '../../core/floating-point';
import type { OnProgress } from '../../core/progress';
import { transpose } from '../../kernels/rearrange';
import type { LineReader } from './lines';
import { blockInverse, flipped, type Form, logVolume, norm1, type Skeleton } from './skeleton';
import { raiseDeterminant, type Search } from './swap-search-determinant';
import { lowerNorm } from './swap-search-norm';
import { Tableau } from './tableau';

export interface SearchOptions {
  readonly search: Search;
  readonly epsilon: number;
  readonly refine: boolean;
  readonly onProgress?: OnProgress | undefined;
}

export type Found = { skeleton: Skeleton; swaps: number };

interface Goal {
  readonly stage: string;
  merit(skeleton: Skeleton): number;
  /** Improves the columns of `side`, which is A or its transpose. */
  pursue(tableau: Tableau, side: LineReader, skeleton: Skeleton): void;
}

/** Without a margin, ties at rounding level would be swapped back and forth. */
const MARGIN = 4096 * EPS;

export function localSearch(
  A: LineReader,
  start: Skeleton,
  form: Form,
  { search, epsilon, refine, onProgress }: SearchOptions,
): Found {
  // A symmetric swap changes the determinant by the square (Remark 17).
  const gain = (form === 'symmetric' ? Math.sqrt(1 + epsilon) : 1 + epsilon) + MARGIN;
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
        lowerNorm(tableau, transpose(blockInverse(side, skeleton, form).G), form),
    });
  }

  let [skeleton, swaps] = [start, 0];
  for (const goal of goals) {
    const sides = form === 'reflexive' ? [swapColumns, swapRows] : [swapColumns];
    let merit = goal.merit(skeleton);
    // Each turn starts from a fresh tableau and counts only if the recomputed merit rose, so the
    // search ends, and ends at a point that a fresh tableau has confirmed.
    for (let turn = 0, idle = 0; idle < sides.length; turn++) {
      onProgress?.({ stage: goal.stage, done: swaps });
      const trial = sides[turn % sides.length](A, skeleton, form, goal);
      const trialMerit = trial.swaps > 0 ? goal.merit(trial.skeleton) : merit;
      if (trialMerit > merit)
        [skeleton, merit, swaps, idle] = [trial.skeleton, trialMerit, swaps + trial.swaps, 0];
      else idle++;
    }
  }
  return { skeleton, swaps };
}

function swapColumns(A: LineReader, skeleton: Skeleton, form: Form, goal: Goal): Found {
  const tableau = new Tableau(A, skeleton);
  goal.pursue(tableau, A, skeleton);
  const { T, swaps } = tableau;
  return { skeleton: { S: form === 'symmetric' ? T : skeleton.S, T }, swaps };
}

function swapRows(A: LineReader, skeleton: Skeleton, form: Form, goal: Goal): Found {
  const found = swapColumns(A.adjoint, flipped(skeleton), form, goal);
  return { ...found, skeleton: flipped(found.skeleton) };
}
