import type { Model } from './model';

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

export function hasCrossedBounds({ lower, upper, rowLower, rowUpper }: Model): boolean {
  return anyCrossed(lower, upper) || anyCrossed(rowLower, rowUpper);
}

function anyCrossed(lower: Float64Array, upper: Float64Array): boolean {
  for (let k = 0; k < lower.length; k++) {
    if (lower[k] > upper[k] || lower[k] === Infinity || upper[k] === -Infinity) return true;
  }
  return false;
}

/** The furthest from zero that its own bounds keep a row or a column. */
export function forcedSize({ lower, upper, rowLower, rowUpper }: Model): number {
  return Math.max(furthest(lower, upper), furthest(rowLower, rowUpper));
}

function furthest(lower: Float64Array, upper: Float64Array): number {
  let size = 0;
  for (let k = 0; k < lower.length; k++) size = Math.max(size, lower[k], -upper[k]);
  return size;
}

/** In magnitude, of those below the limit. */
export function largestBound({ lower, upper, rowLower, rowUpper }: Model, limit: number): number {
  let largest = 0;
  for (const bounds of [lower, upper, rowLower, rowUpper]) {
    for (let k = 0; k < bounds.length; k++) {
      const size = Math.abs(bounds[k]);
      if (size > largest && size < limit) largest = size;
    }
  }
  return largest;
}
