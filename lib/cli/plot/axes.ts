// Logarithms are taken here, since a library's log scale has no place for zero, nor for 1e−320.
import { type Axis, grouped, type Scale } from './chart';

/** Where values go along one side of a chart, from 0 to 1, and how that side is marked. */
export interface Ruler {
  place(value: number): number;
  /** Where the logarithms give way to the tick for zero. */
  readonly gap?: number;
  readonly ticks: readonly (readonly [place: number, label: string])[];
}

const MOST_TICKS = 9;

/** 1, 2 or 5 times a power of ten, so that `span` takes few enough steps. */
function stepFor(span: number, most = MOST_TICKS): number {
  const least = Math.max(1, span / most);
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, k) => (first + k) * step);
}

/** For whole numbers from `first` to `last`, with `margin` to spare at each end. */
export function counting(first: number, last: number, margin: number, most?: number): Ruler {
  const place = (value: number): number => (value - first + margin) / (last - first + 2 * margin);
  const step = stepFor(last - first, most);
  const marked = new Set([first, ...multiples(step, first + step / 2, last)]);
  return { place, ticks: [...marked].map((value) => [place(value), grouped(value)]) };
}

/** For any finite values. `labelOf` is given a tick's value and the step between ticks. */
export function linear(
  lists: readonly Float64Array[],
  labelOf: (value: number, step: number) => string = plainLabel,
  most = 6,
): Ruler {
  let [low, high] = [Infinity, -Infinity];
  for (const list of lists) {
    for (const value of list) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  // In halves, since the whole span may overflow.
  const [middle, half] = [low / 2 + high / 2, high / 2 - low / 2];
  if (!(half > Math.max(1e-13 * Math.abs(middle), 1e-300))) {
    return { place: () => 0.5, ticks: [[0.5, labelOf(middle, Math.abs(middle) / 1e3 || 1)]] };
  }
  const place = (value: number): number => 0.5 + 0.47 * ((value - middle) / half);
  const unit = 10 ** Math.floor(Math.log10(half / most));
  const step = unit * stepFor(2 * (half / unit), most);
  return {
    place,
    ticks: multiples(step, low, high).map((value) => [place(value), labelOf(value, step)]),
  };
}

function plainLabel(value: number, step: number): string {
  const digits = Math.min(15, Math.ceil(Math.log10(Math.abs(value) / step + 1)) + 2);
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (step >= 1e-4 && Math.abs(rounded) < 1e7);
  return (isPlain ? `${rounded}` : rounded.toExponential()).replace('e+', 'e').replaceAll('-', '−');
}

/** For sizes. If one of them is exactly zero, a tick apart from the others holds it. */
export function logarithmic(values: readonly number[]): Ruler {
  const logs = values.filter((value) => value > 0).map(Math.log10);
  if (logs.length === 0) return { place: () => 0.5, ticks: [[0.5, '0']] };
  const low = Math.floor(logs.reduce((a, b) => Math.min(a, b)));
  const high = Math.max(Math.ceil(logs.reduce((a, b) => Math.max(a, b))), low + 1);

  const hasZero = logs.length < values.length;
  const [zero, start, end] = [0.03, hasZero ? 0.13 : 0.03, 0.97];
  const at = (log: number): number => start + ((end - start) * (log - low)) / (high - low);
  const powers = multiples(stepFor(high - low), low, high);
  const ticks = powers.flatMap((power) =>
    (high - low <= 2 && power < high ? [1, 2, 5] : [1]).map(
      (digit) => [at(power + Math.log10(digit)), labelOf(digit, power)] as const,
    ),
  );
  return {
    place: (value) => (value > 0 ? at(Math.log10(value)) : zero),
    gap: hasZero ? (zero + start) / 2 : undefined,
    ticks: hasZero ? [[zero, '0'], ...ticks] : ticks,
  };
}

function labelOf(digit: number, power: number): string {
  const text = `${digit}e${power}`;
  return Math.abs(power) <= 2 ? String(Number(text)) : text.replace('-', '−');
}

/** Vega's scales and axis for a ruler. The scale `name` takes places to pixels. */
export function drawRuler(
  name: string,
  { ticks }: Ruler,
  range: [number, number],
  look: Pick<Axis, 'orient' | 'title' | 'grid'>,
): { scales: Scale[]; axis: Axis } {
  const values = ticks.map(([place]) => place);
  const labels = `${name}Labels`;
  return {
    scales: [
      { name, type: 'linear', domain: [0, 1], range },
      { name: labels, type: 'ordinal', domain: values, range: ticks.map(([, label]) => label) },
    ],
    axis: {
      ...look,
      scale: name,
      values,
      encode: { labels: { update: { text: { scale: labels, field: 'value' } } } },
    },
  };
}
