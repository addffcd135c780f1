// The paper's FI(det), FI⁺(det) and BI(det), Algorithms 3, 4, 6, 7 and 9, for the columns.
import { indexOfLargest } from '../../core/indices';
import type { Tableau } from './tableau';

export const SEARCHES = ['first', 'first-plus', 'best', 'none'] as const;
export type Search = (typeof SEARCHES)[number];

/** Swaps while some |X[j, ℓ]| exceeds `gain`. */
export function raiseDeterminant(tableau: Tableau, search: Search, gain: number): void {
  const { X, peaks } = tableau;
  // Where in T the candidate goes: the first place that gains, or the one that gains most.
  const placeFor = (column: number): number =>
    X.column(column).findIndex((alpha) =>
      search === 'first' ? Math.abs(alpha) > gain : Math.abs(alpha) === peaks[column],
    );

  for (let from = 0; !tableau.isWorn;) {
    const column = search === 'best' ? highest(peaks, gain) : nextAbove(peaks, gain, from);
    if (column < 0) return;
    tableau.swap(placeFor(column), column);
    from = column + 1;
  }
}

function highest(peaks: Float64Array, bar: number): number {
  const best = indexOfLargest(peaks);
  return peaks[best] > bar ? best : -1;
}

/** The first from `from` on, going round. */
function nextAbove(peaks: Float64Array, bar: number, from: number): number {
  for (let step = 0; step < peaks.length; step++) {
    const k = (from + step) % peaks.length;
    if (peaks[k] > bar) return k;
  }
  return -1;
}
