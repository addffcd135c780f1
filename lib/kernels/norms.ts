// Norms that pass NaN and Inf on.
import { asColumn } from '../core/block';
import { holdsComplex, magnitude } from '../core/complex/scalar';
import { entriesOf, isSparse, type Operand } from '../core/operand';
import { native } from './addon';
import { frobenius } from './blas';

/** ‖x‖∞ */
export function largestMagnitude(x: Float64Array): number {
  return native.largestMagnitude(x);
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

/** The stored entries, or their magnitudes if they are complex: a real list with the same norms. */
export function entriesForNorms(A: Operand): Float64Array {
  const entries = entriesOf(A);
  if (!holdsComplex(A)) return entries;
  const sizes = new Float64Array(entries.length / 2);
  for (let p = 0; p < sizes.length; p++) sizes[p] = magnitude(2, entries, p);
  return sizes;
}

/** The largest absolute column sum. */
export function oneNorm(A: Operand): number {
  const entries = entriesForNorms(A);
  const start = (j: number): number => (isSparse(A) ? A.colPtr[j] : j * A.rows);
  let norm = 0;
  for (let j = 0; j < A.cols; j++) {
    norm = Math.max(norm, absoluteSum(entries, start(j), start(j + 1)));
  }
  return norm;
}

export function absoluteRowSums(A: Operand): Float64Array {
  const sums = new Float64Array(A.rows);
  const entries = entriesForNorms(A);
  if (isSparse(A)) entries.forEach((value, p) => (sums[A.rowIndex[p]] += Math.abs(value)));
  else entries.forEach((value, k) => (sums[k % A.rows] += Math.abs(value)));
  return sums;
}

export function infinityNorm(A: Operand): number {
  return largestMagnitude(absoluteRowSums(A));
}
