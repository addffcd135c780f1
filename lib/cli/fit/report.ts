// A fit as a person reads it, in the layout of R's summary(lm()).
import type { FitStatistics, Term } from '../../fit/interface';
import { printable } from '../../io/text/printable';
import { listOf } from '../terminal';

export const MOST_NAMED = 50;
/** A longer name pushes its own row along, and not the whole table. */
const WIDEST_NAME = 40;
const STARS = [
  [0.001, '***'],
  [0.01, '**'],
  [0.05, '*'],
  [0.1, '.'],
] as const;

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

function figure(value: number, digits: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'NA' : `${value}`;
  const isSmall = value !== 0 && Math.abs(value) < 1e-4;
  return isSmall ? value.toExponential(digits - 1) : value.toPrecision(digits);
}

/** Below this, R too gives no more digits. */
const chance = (p: number): string => (p < 2e-16 ? '<2e-16' : figure(p, 3));

const oneLine = (text: string): string =>
  printable(text).replaceAll('\n', '\\n').replaceAll('\t', '\\t');

export function* reportLines(
  fit: FitStatistics,
  { isCentred }: { isCentred: boolean },
): Iterable<string> {
  const { rows, dropped, df } = fit;
  const left = dropped > 0 ? ` (${dropped} more had a missing value)` : '';
  yield `Fit of ${oneLine(fit.target)} to ${counted(rows, 'row')}${left}`;
  yield '';
  yield* termLines(fit.terms);
  yield '---';
  yield `Signif. codes: ${STARS.map(([p, stars]) => `'${stars}' p < ${p}`).join(', ')}`;
  yield '';
  yield `Residual standard error: ${figure(fit.sigma, 4)} on ${counted(df, 'degree')} of freedom`;
  const [plain, adjusted] = [fit.rSquared, fit.adjustedRSquared].map((r) =>
    Number.isNaN(r) ? 'NA' : r.toFixed(4),
  );
  yield `${isCentred ? 'Multiple' : 'Uncentred'} R-squared: ${plain}, Adjusted R-squared: ${adjusted}`;
  if (!Number.isNaN(fit.f)) {
    yield `F-statistic: ${figure(fit.f, 4)} on ${fit.fDf} and ${df} DF, p-value: ${chance(fit.fP)}`;
  }
  if (fit.collinear.length === 0) return;
  yield '';
  yield `The ${counted(fit.terms.length, 'term')} have rank ${fit.rank}.`;
  for (const group of fit.collinear) {
    yield printable(
      `${group.length === 1 ? 'Zero in every row' : 'Collinear'}: ${listOf(group, MOST_NAMED)}`,
    );
  }
}

function* termLines(terms: readonly Term[]): Iterable<string> {
  const cellsOf = ({ estimate, stdError, t, p }: Term): string[] => [
    figure(estimate, 6),
    figure(stdError, 4),
    Math.abs(t) < 1e5 ? t.toFixed(3) : figure(t, 3),
    chance(p),
  ];
  const header = ['Estimate', 'Std. Error', 't value', 'Pr(>|t|)'];
  const table = terms.map((term) => (term.estimable ? cellsOf(term) : []));
  const widths = header.map((title, k) =>
    table.reduce((most, cells) => Math.max(most, cells[k]?.length ?? 0), title.length),
  );
  const names = terms.map(({ name }) => oneLine(name));
  const width = Math.min(
    WIDEST_NAME,
    names.reduce((most, { length }) => Math.max(most, length), 0),
  );
  const row = (name: string, cells: string[]): string =>
    [name.padEnd(width), ...cells.map((cell, k) => cell.padStart(widths[k]))].join('  ');

  yield row('', header);
  for (const [k, { estimable, p }] of terms.entries()) {
    const stars = STARS.find(([limit]) => p < limit)?.[1];
    yield estimable
      ? `${row(names[k], table[k])}${stars ? ` ${stars}` : ''}`
      : row(names[k], ['not estimable']);
  }
}
