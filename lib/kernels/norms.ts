// Norms that pass NaN and Inf on.
import { asColumn } from '../core/block';
import { EPS } from '../core/floating-point';
import type { Matrix } from '../core/matrix';
import { entriesOf, isSparse, type Operand } from '../core/operand';
import { Random } from '../core/random';
import type { CompressedColumns } from '../core/sparse-matrix';
import { addProduct, frobenius, multiply } from './blas';
import { bidiagonalNorm } from './dense/svd-eigen';

export function largestMagnitude(x: Float64Array): number {
  let largest = 0;
  for (let k = 0; k < x.length; k++) largest = Math.max(largest, Math.abs(x[k]));
  return largest;
}

export function smallestMagnitude(x: Float64Array): number {
  let smallest = Infinity;
  for (let k = 0; k < x.length; k++) smallest = Math.min(smallest, Math.abs(x[k]));
  return smallest;
}

export function absoluteSum(x: Float64Array, first = 0, end = x.length): number {
  let sum = 0;
  for (let k = first; k < end; k++) sum += Math.abs(x[k]);
  return sum;
}

/** (Σ|xₖ|ᵖ)^(1/p) of a list that is not empty, for any p but 0. */
export function vectorNorm(x: Float64Array, p: number): number {
  if (p === 1) return absoluteSum(x);
  // In units of the entry that weighs most, no power overflows.
  const unit = p < 0 ? smallestMagnitude(x) : largestMagnitude(x);
  if (!Number.isFinite(p) || unit === 0 || !Number.isFinite(unit)) return unit;
  if (p === 2) return frobenius(asColumn(x));
  return unit * x.reduce((sum, value) => sum + Math.abs(value / unit) ** p, 0) ** (1 / p);
}

/** The largest absolute column sum. */
export function oneNorm(A: Operand): number {
  const entries = entriesOf(A);
  const start = (j: number): number => (isSparse(A) ? A.colPtr[j] : j * A.rows);
  let norm = 0;
  for (let j = 0; j < A.cols; j++) {
    norm = Math.max(norm, absoluteSum(entries, start(j), start(j + 1)));
  }
  return norm;
}

export function absoluteRowSums(A: Operand): Float64Array {
  const sums = new Float64Array(A.rows);
  if (isSparse(A)) A.values.forEach((value, p) => (sums[A.rowIndex[p]] += Math.abs(value)));
  else A.data.forEach((value, k) => (sums[k % A.rows] += Math.abs(value)));
  return sums;
}

export function infinityNorm(A: Operand): number {
  return largestMagnitude(absoluteRowSums(A));
}

const MOST_STEPS = 4096;

/**
 * ‖A‖₂ from below by Golub–Kahan bidiagonalization, for a finite A of ordinary scale. Orthogonality
 * is not kept up: its loss only repeats values that have converged. `gain` is the relative rise over
 * the second half of the steps, which is at rounding level unless the top of the spectrum is crowded.
 */
export function sparseSpectralNorm(A: CompressedColumns): { norm: number; gain: number } {
  const alpha = new Float64Array(MOST_STEPS);
  const beta = new Float64Array(MOST_STEPS);
  let v = Random.for('spectral norm').normalMatrix(A.cols, 1);
  scale(v, 1 / frobenius(v));
  let u = multiply(A, v);
  const noise = EPS * frobenius(u);
  for (let k = 0, previous = 0, nextCheck = 16; ; k++) {
    alpha[k] = frobenius(u);
    if (alpha[k] > noise) {
      v = addProduct(scale(v, -alpha[k]), 1, A, scale(u, 1 / alpha[k]), 'adjoint');
      beta[k] = frobenius(v);
    }
    const isExhausted = beta[k] <= noise;
    if (isExhausted || k + 1 === nextCheck) {
      const norm = bidiagonalNorm(alpha.subarray(0, k + 1), beta);
      const gain = isExhausted ? 0 : (norm - previous) / norm;
      if (gain <= 64 * EPS || nextCheck === MOST_STEPS) return { norm, gain };
      [previous, nextCheck] = [norm, 2 * nextCheck];
    }
    u = addProduct(scale(u, -beta[k]), 1, A, scale(v, 1 / beta[k]));
  }
}

function scale(x: Matrix, factor: number): Matrix {
  const { data } = x;
  for (let i = 0; i < data.length; i++) data[i] *= factor;
  return x;
}
