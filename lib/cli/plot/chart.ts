// What all plots share: the frame, the colours, and the way from a Vega specification to SVG.
import type { Axis, Mark, Scale, Spec } from 'vega' with { 'resolution-mode': 'import' };
import { printable } from '../../io/text/printable';

export type { Axis, Mark, Scale };

type Vega = typeof import('vega', { with: { 'resolution-mode': 'import' } });

/** Okabe and Ito's colours, which the colour-blind can tell apart too. */
export const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00'];
export const GREY = '#555555';

export interface Chart extends Pick<Spec, 'scales' | 'axes' | 'marks' | 'legends'> {
  readonly title: string;
  readonly subtitle: readonly string[];
  readonly width: number;
  readonly height: number;
}

const STYLE: Spec['config'] = {
  mark: { aria: false },
  title: { anchor: 'start', fontSize: 15, subtitleFontSize: 12, subtitleColor: GREY, offset: 14 },
  axis: {
    labelFontSize: 11,
    titleFontSize: 12,
    titleFontWeight: 'normal',
    titlePadding: 8,
    gridColor: '#e8e8e8',
  },
  legend: {
    labelFontSize: 12,
    titleFontSize: 12,
    titleFontWeight: 'normal',
    rowPadding: 4,
    labelLimit: 300,
  },
};

const LONGEST_NAME = 60;

/** The user's text on one line, with its start cut if it is too long. */
export function shortened(text: string, most: number): string {
  const letters = [...printable(text).replace(/\s/g, ' ')];
  return (letters.length > most ? ['…', ...letters.slice(-most)] : letters).join('');
}

/** `name` is the user's. It goes in as a constant, never into an expression, so it stays text. */
export async function toSvg({ title, subtitle, ...body }: Chart, name: string): Promise<string> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the build makes this file
  const { parse, View } = require('../../vendor/vega') as Vega;
  const spec: Spec = {
    ...body,
    title: { text: `${title} ${shortened(name, LONGEST_NAME)}`, subtitle: [...subtitle] },
    background: 'white',
    padding: 16,
  };
  return `${await new View(parse(spec, STYLE), { renderer: 'none' }).toSVG()}\n`;
}

/** A line along an SVG path, in pixels. One path is far shorter than a mark for each point. */
export function stroke(path: string, colour: string, width: number, dashes: number[] = []): Mark {
  return {
    type: 'path',
    encode: {
      enter: {
        path: { value: path },
        stroke: { value: colour },
        strokeWidth: { value: width },
        strokeJoin: { value: 'round' },
        strokeDash: { value: dashes },
      },
    },
  };
}

/** A number in three digits, with a true minus sign. */
export function brief(value: number): string {
  const rounded = Number(value.toPrecision(3));
  const isPlain = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e5);
  const text = isPlain ? String(rounded) : value.toExponential(2).replace(/\.?0+e/, 'e');
  return text.replace('e+', 'e').replaceAll('-', '−');
}

export const grouped = (count: number): string => count.toLocaleString('en-US');
