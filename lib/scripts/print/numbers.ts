// How Octave lays out numbers: one width and one count of decimals for a whole array.
import { exponential, fixed, general } from './printf';

/** The state of the command `format`. */
export interface Format {
  readonly digits: number;
  readonly style: 'fixed' | 'e' | 'g' | 'bank' | 'rat';
  readonly isCompact: boolean;
}

export const DEFAULT_FORMAT: Format = { digits: 5, style: 'fixed', isCompact: false };

export interface Layout {
  /** Of one real number, with room for its sign. */
  readonly width: number;
  write(x: number): string;
}

export function layoutOf(
  data: Float64Array,
  imag: Float64Array | undefined,
  format: Format,
): Layout {
  const { digits, style } = format;
  const parts = imag ? [data, imag] : [data];
  const ranges = parts.map(digitRange);
  const most = Math.max(...ranges.map((range) => range.most));
  const least = (data.length === 1 ? Math.min : Math.max)(...ranges.map((range) => range.least));
  const hasWords = parts.some((part) => !part.every(Number.isFinite));
  // In a matrix, what is whole in single precision counts as whole.
  const seen = data.length > 1 && digits < 8 ? (x: number) => Math.fround(x) || x : Number;
  const isWhole = parts.every((part) =>
    part.every((x) => !Number.isFinite(x) || seen(x) % 1 === 0),
  );
  const layout = (width: number, magnitude: (x: number) => string): Layout => ({
    width,
    write: (x) => (x < 0 ? '-' : '') + (wordFor(x) ?? magnitude(Math.abs(x))),
  });

  if (style === 'g') return layout(digits + 6, (x) => general(x, digits));
  if (style === 'rat') return layout(9, ratio);
  if (style === 'bank') return layout(Math.max(most, 1) + 4, (x) => fixed(x, 2));
  if (style === 'fixed' && isWhole) {
    const width = Math.max(Math.max(most, 1) + 1, hasWords ? 4 : 0);
    const widest = Math.min(digits + 2, 16) + Number(data.length === 1);
    if (width <= widest) return layout(width, (x) => fixed(x, 0));
  } else if (style === 'fixed') {
    const decimalsFor = (count: number): number =>
      count > 0
        ? digits > count
          ? digits - count
          : digits
        : count < 0
          ? digits - count
          : digits - 1;
    const decimals = Math.max(decimalsFor(most), decimalsFor(least), 1);
    const width = 1 + Math.max(most, 1) + 1 + decimals;
    if (width <= Math.min(digits + 4, 18)) return layout(width, (x) => fixed(x, decimals));
  }
  return layout(digits + 6, (x) => exponential(x, digits - 1));
}

function wordFor(x: number): string | undefined {
  if (x === 0) return '0';
  return Number.isFinite(x) ? undefined : Number.isNaN(x) ? 'NaN' : 'Inf';
}

/** The digits before the point, of the largest and the smallest finite magnitude. */
function digitRange(entries: Float64Array): { most: number; least: number } {
  let [largest, smallest] = [0, Infinity];
  for (const entry of entries) {
    if (!Number.isFinite(entry)) continue;
    largest = Math.max(largest, Math.abs(entry));
    smallest = Math.min(smallest, Math.abs(entry));
  }
  const count = (x: number): number => (x > 0 && x < Infinity ? Math.floor(Math.log10(x) + 1) : 0);
  return { most: count(largest), least: count(smallest) };
}

/** The last convergent of the continued fraction that fits in nine characters. */
function ratio(x: number): string {
  let [p, q, pBefore, qBefore] = [Math.round(x), 1, 1, 0];
  let rest = x - p;
  let text = `${p}`;
  while (Math.abs(rest) > 2 ** -31) {
    const step = Math.round(1 / rest);
    rest = 1 / rest - step;
    [p, q, pBefore, qBefore] = [step * p + pBefore, step * q + qBefore, p, q];
    const closer = `${Math.abs(p)}/${Math.abs(q)}`;
    if (closer.length >= 9) break;
    text = closer;
  }
  return text;
}
