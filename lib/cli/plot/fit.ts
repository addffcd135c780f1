// A fit above its residuals, against its one predictor or else against the fitted values.
import type { FitStatistics } from '../../fit/interface';
import type { TypedColumn } from '../../io/columns/interface';
import { drawRuler, linear, type Ruler } from './axes';
import { brief, type Chart, COLOURS, GREY, grouped, type Mark, shortened, stroke } from './chart';

type Vectors = Record<'observed' | 'fitted' | 'residual', Float64Array>;
type Point = [x: number, y: number];

/** A model's only predictor. */
export interface Axis extends Pick<TypedColumn, 'name' | 'kind'> {
  readonly values: Float64Array;
  readonly curve: readonly [x: Float64Array, y: Float64Array];
}

const [WIDTH, UPPER, GAP, LOWER] = [560, 280, 24, 140];
const HEIGHT = UPPER + GAP + LOWER;
const DAY = 86_400_000;

export function fitChart(fit: FitStatistics, rows: Vectors, predictor?: Axis): Chart {
  const [observed, residual, xs] = [
    rows.observed,
    rows.residual,
    predictor?.values ?? rows.fitted,
  ].map((values) => values.filter((_, i) => Number.isFinite(rows.residual[i])));
  const ends = Float64Array.from([Math.min, Math.max], (pick) => xs.reduce((a, b) => pick(a, b)));
  const [curveX, curveY] = predictor?.curve ?? [ends, ends];
  const x = linear([xs], predictor?.kind === 'date' ? dateLabel : undefined);
  const y = linear([observed, curveY]);
  const r = linear([residual, Float64Array.of(0)], undefined, 4);
  const across = (value: number): number => WIDTH * x.place(value);
  const upper = (value: number): number => UPPER * (1 - y.place(value));
  const curve = Array.from(curveX, (value, k) => pixel([across(value), upper(curveY[k])]));
  const lower = (value: number): number => HEIGHT - LOWER * r.place(value);

  const target = shortened(fit.target, 36);
  const side = (name: string, ruler: Ruler, range: [number, number], title: string) =>
    drawRuler(name, ruler, range, { orient: 'left', title, grid: true });
  const xTitle = predictor ? shortened(predictor.name, 60) : `fitted ${target}`;
  const rulers = [
    drawRuler('x', x, [0, WIDTH], { orient: 'bottom', title: xTitle, grid: true }),
    side('y', y, [UPPER, 0], target),
    side('r', r, [HEIGHT, HEIGHT - LOWER], 'residual'),
  ];
  const quality = [
    `${grouped(fit.rows)} rows`,
    ...(Number.isNaN(fit.rSquared) ? [] : [`R² ${fit.rSquared.toFixed(4)}`]),
    ...(Number.isNaN(fit.sigma) ? [] : [`residual standard error ${brief(fit.sigma)}`]),
  ];
  return {
    title: 'Fit and residuals of',
    subtitle: [quality.join(', '), 'Dots are rows, and the line is the fit'],
    width: WIDTH,
    height: HEIGHT,
    scales: rulers.flatMap(({ scales }) => scales),
    axes: rulers.map(({ axis }) => axis),
    marks: [
      stroke(`M0,${lower(0).toFixed(1)}H${WIDTH}`, GREY, 1.2, [6, 4]),
      dots(xs.length, (i) => [across(xs[i]), upper(observed[i])]),
      dots(xs.length, (i) => [across(xs[i]), lower(residual[i])]),
      stroke(`M${curve.join('L')}`, COLOURS[1], 2),
    ],
  };
}

function dateLabel(days: number, step: number): string {
  const text = new Date(days * DAY).toJSON() ?? '';
  return step >= 1 ? text.slice(0, 10) : text.slice(5, 16).replace('T', ' ');
}

const pixel = ([x, y]: Point): string => `${x.toFixed(1)},${y.toFixed(1)}`;

/** Of the points within two pixels, one stands for all: no outlier is lost, and the file stays small. */
function dots(count: number, pointOf: (i: number) => Point): Mark {
  const cells = new Map<number, Point>();
  for (let i = 0; i < count; i++) {
    const point = pointOf(i);
    cells.set((point[0] >> 1) * HEIGHT + (point[1] >> 1), point);
  }
  const path = [...cells.values()].map((point) => `M${pixel(point)}h.1Z`).join('');
  return stroke(path, COLOURS[0], count > 2000 ? 2 : count > 200 ? 3.5 : 6);
}
