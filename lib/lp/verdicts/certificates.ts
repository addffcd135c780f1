// Proofs that there is no optimum. A sum that should be zero may keep only `share` of its own terms,
// so a proof is exact for an A whose entries differ from the given ones by that share at most. It
// rules out every x, however large.
import { addTimesDoubled, doubled } from '../../kernels/doubled';
import { largestMagnitude } from '../../kernels/norms';
import { clamp } from '../bounds';
import type { Scales } from './scales';

/** An interior point has no zeros, so its entries below each of these shares are tried as such. */
const CUTS = [0, 1e-24, 1e-16, 1e-10, 1e-5];
/** A ray must lower the objective by this many times what rounding could. */
const LEAST_FALL = 16;

/**
 * Farkas: with d = −Aᵀy, any feasible point has 0 = yᵀAx + dᵀx ≥ Σ dual·bound. So a positive sum
 * proves that there is none, here not even one that misses the rows by the `margin`.
 */
export function farkasFrom(
  scales: Scales,
  guess: Float64Array,
  share: number,
  margin: (row: number, bound: number) => number,
): Float64Array | undefined {
  const { A, lower, upper, rowLower, rowUpper } = scales.model;
  const boundOf = (dual: number, i: number): number => (dual > 0 ? rowLower[i] : rowUpper[i]);
  const signed = guess.map((dual, i) => (Number.isFinite(boundOf(dual, i)) ? dual : 0));
  return firstCut(signed, scales.rows, (y) => {
    const d = doubled(new Float64Array(A.cols));
    const terms = addTimesDoubled(d, -1, A, doubled(y), 'adjoint');
    let [sum, doubt] = [0, 0];
    for (let j = 0; j < A.cols; j++) {
      const dual = d.high[j];
      const isZero = Math.abs(dual) <= share * terms[j];
      const bound = isZero ? clamp(0, lower[j], upper[j]) : dual > 0 ? lower[j] : upper[j];
      sum += dual * bound;
      doubt += share * terms[j] * Math.abs(bound);
    }
    for (let i = 0; i < A.rows; i++) {
      if (y[i] === 0) continue;
      const bound = boundOf(y[i], i);
      sum += y[i] * bound;
      doubt += Math.abs(y[i]) * (share * Math.abs(bound) + margin(i, bound));
    }
    return sum > doubt;
  });
}

/** A direction that lowers the objective, and that no bound stops. */
export function rayFrom(
  scales: Scales,
  guess: Float64Array,
  share: number,
): Float64Array | undefined {
  const { A, c, lower, upper, rowLower, rowUpper } = scales.model;
  const signed = guess.map((rate, j) =>
    Number.isFinite((rate > 0 ? upper : lower)[j]) ? 0 : rate,
  );
  return firstCut(signed, scales.columns, (ray) => {
    let [slope, doubt] = [0, 0];
    for (let j = 0; j < A.cols; j++) {
      slope += c[j] * ray[j];
      doubt += LEAST_FALL * share * Math.abs(c[j] * ray[j]);
    }
    if (!(-slope > doubt)) return false;
    const rates = doubled(new Float64Array(A.rows));
    const terms = addTimesDoubled(rates, 1, A, doubled(ray));
    return rates.high.every(
      (rate, i) =>
        Math.abs(rate) <= share * terms[i] || !Number.isFinite((rate > 0 ? rowUpper : rowLower)[i]),
    );
  });
}

/** The first of the guess's cuts that proves the case, with 1 as its largest magnitude. */
function firstCut(
  guess: Float64Array,
  weights: Float64Array,
  proves: (vector: Float64Array) => boolean,
): Float64Array | undefined {
  const largest = largestMagnitude(guess);
  if (!(largest > 0 && largest < Infinity)) return undefined;
  const vector = guess.map((value) => value / largest);
  const sizes = vector.map((value, k) => Math.abs(value) * (weights[k] || 1));
  const top = largestMagnitude(sizes);
  for (const cut of CUTS) {
    let isNew = cut === 0;
    for (let k = 0; k < vector.length; k++) {
      if (vector[k] === 0 || sizes[k] >= cut * top) continue;
      vector[k] = 0;
      isNew = true;
    }
    if (isNew && proves(vector)) return vector;
  }
  return undefined;
}
