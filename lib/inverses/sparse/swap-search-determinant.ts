// FI(det), FI⁺(det) and BI(det), Algorithms 3, 4, 6, 7 and 9 of Fampa, Lee, Ponte and Xu, for the
// columns. If A[S, T]·α = A[S, ℓ], putting column ℓ in place j multiplies the determinant by αⱼ
// (Remark 5). They solve for each α; here the tableau holds them all.
//
//     search                  column ℓ               place j
//     first        FI(det)    the next that gains    the first that gains
//     first-plus   FI⁺(det)   the next that gains    the best
//     best         BI(det)    the best               the best
import { indexOfLargest } from '../../core/indices';
import type { Tableau } from './tableau';

export const SEARCHES = ['first', 'first-plus', 'best', 'none'] as const;
export type Search = (typeof SEARCHES)[number];

/** Swaps while some |αⱼ| exceeds `gain`. */
export function raiseDeterminant(tableau: Tableau, search: Search, gain: number): void {
  const { X, peaks } = tableau;
  for (let l = -1; !tableau.isWorn;) {
    l = search === 'best' ? bestColumn(peaks, gain) : nextColumn(peaks, gain, l + 1);
    if (l < 0) return;
    const alpha = X.column(l);
    const j = search === 'first' ? firstPlace(alpha, gain) : bestPlace(alpha, peaks[l]);
    tableau.swap(j, l);
  }
}

function firstPlace(alpha: Float64Array, gain: number): number {
  return alpha.findIndex((value) => Math.abs(value) > gain);
}

function bestPlace(alpha: Float64Array, peak: number): number {
  return alpha.findIndex((value) => Math.abs(value) === peak);
}

function bestColumn(peaks: Float64Array, gain: number): number {
  const best = indexOfLargest(peaks);
  return peaks[best] > gain ? best : -1;
}

/** The first from `from` on, going round. */
function nextColumn(peaks: Float64Array, gain: number, from: number): number {
  for (let step = 0; step < peaks.length; step++) {
    const k = (from + step) % peaks.length;
    if (peaks[k] > gain) return k;
  }
  return -1;
}
