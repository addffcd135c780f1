// Rows that sum up the others: known by their labels, and where all rows are at hand, by arithmetic.

import { describe } from '../../core/errors';
import { amountIn } from './amounts';
import { isWord, type Row } from './cells';
import { type OnNote, option } from './notes';
import { isNumber, type Mark, valueWith } from './numbers';

const TOTAL = /^((grand |sub-?)?total[es]?|totaal|sum|summe|gesamt)\s*:?$/i;
/** As in `Total sales`, though also in `Total Recall`. */
const LIKE_TOTAL = /^((grand |sub-?)?total[es]?|totaal|sum|summe|gesamt|overall)\b|\stotals?:?$/i;
const STATISTIC =
  /^(mean|average|avg|all|median|min(imum)?|max(imum)?|count|variance|sd|std|(st|std|standard)[. ]*(dev(iation)?|err(or)?))[.\s:]*$/i;
/** The words that begin those labels, for the scanning kernel to stop at. */
export const SUMMARY_WORDS =
  'total totale totals totaal grand sub subtotal subtotale subtotals sum summe gesamt overall mean average ' +
  'avg all median min minimum max maximum count variance sd st std stdev stddev standard';

export const opening = ({ cells }: Row): string => cells.find((cell) => cell !== '') ?? '';

export const isTotal = (row: Row): boolean => TOTAL.test(opening(row));
export const isLikeTotal = (row: Row): boolean =>
  LIKE_TOTAL.test(opening(row)) ||
  (isNumber(opening(row)) && TOTAL.test(row.cells.find(isWord) ?? ''));
export const isLikeSummary = (row: Row): boolean =>
  isLikeTotal(row) || STATISTIC.test(opening(row));

/**
 * The rows of a whole table, less those at its ends that are labelled as summaries and hold them.
 * An end row that holds the sums under another label, such as `World`, stays and is told of.
 */
export function withoutSummaries(
  rows: readonly Row[],
  footer: Record<'mayBeSummary' | 'isRemark', (row: Row) => boolean>,
  onNote: OnNote,
): readonly Row[] {
  const isLabelled = (row: Row): boolean => isTotal(row) || footer.mayBeSummary(row);
  const isData = (row: Row): boolean =>
    !isLabelled(row) && (row.cells.some(isNumber) || !footer.isRemark(row));
  const [first, last] = [rows.findIndex(isData), rows.findLastIndex(isData)];
  if (last <= first) return rows;
  const data = rows.slice(first, last + 1).filter((row) => !isTotal(row));
  const ends = [...rows.slice(0, first), ...rows.slice(last + 1)].filter(isLabelled);
  const summaries = ends.filter((row) => agreement(row, data, statisticsFor(row)) > 0);
  // Alone, Max is as likely to be the tallest in the class.
  if (summaries.length === 1 && /^m(in|ax)$/i.test(opening(summaries[0]))) return rows;
  for (const { line, text } of summaries) {
    const remedy = `${option('footer', 0)} keeps it`;
    onNote(`skipped line ${line} as totals: ${describe(text.trim())}; ${remedy}`, 'guess');
  }
  for (const row of data.length > 3 ? [data[0], data[data.length - 1]] : []) {
    const others = data.filter((other) => other !== row);
    if (!isNumber(row.cells[0]) && agreement(row, others, [sum]) > 1) {
      onNote(`kept line ${row.line} as data, though it holds the sums of the other rows`, 'guess');
    }
  }
  return rows.filter((row) => !summaries.includes(row));
}

type Statistic = (values: number[]) => number;

const sum: Statistic = (values) => values.reduce((total, value) => total + value, 0);
const mean: Statistic = (values) => sum(values) / values.length;

function squares(values: number[]): number {
  const centre = mean(values);
  return sum(values.map((value) => (value - centre) ** 2));
}

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

const variance: Statistic = (values) => squares(values) / (values.length - 1);

const BY_LABEL: readonly [RegExp, ...Statistic[]][] = [
  [/^(mean|av)/i, mean],
  [/^median/i, median],
  [/^min/i, (values) => Math.min(...values)],
  [/^max/i, (values) => Math.max(...values)],
  [/^count/i, (values) => values.length],
  [/^var/i, variance],
  [
    /^s[dt]/i,
    (values) => Math.sqrt(variance(values)),
    (values) => Math.sqrt(squares(values) / values.length),
    (values) => Math.sqrt(variance(values) / values.length),
  ],
];

function statisticsFor(row: Row): Statistic[] {
  const named = isLikeTotal(row) ? undefined : BY_LABEL.find(([label]) => label.test(opening(row)));
  const [, ...statistics] = named ?? [undefined, sum, mean];
  return statistics;
}

/** In how many cells a row holds one statistic of the data, or 0 unless that is in all its numbers. */
function agreement(row: Row, data: readonly Row[], statistics: readonly Statistic[]): number {
  for (const mark of ['.', ','] as const) {
    const places = [...row.cells.keys()].filter((j) => !Number.isNaN(numberIn(row.cells[j], mark)));
    const holds = (statistic: Statistic, j: number): boolean => {
      const values = data.map(({ cells }) => numberIn(cells[j] ?? '', mark));
      const right = statistic(values.filter((value) => !Number.isNaN(value)));
      const error = Math.abs(numberIn(row.cells[j], mark) - right);
      // It was rounded to its last digit, and so were the rows.
      const decimals = /^\d*/.exec(row.cells[j].split(mark)[1] ?? '')?.[0].length ?? 0;
      const rounding = Math.min(0.51 * 10 ** -decimals, 0.05 * Math.abs(right));
      return error <= Math.max(rounding, 1e-3 * Math.abs(right));
    };
    const agrees = statistics.some((statistic) => places.every((j) => holds(statistic, j)));
    if (agrees && places.length > 0) return places.length;
  }
  return 0;
}

function numberIn(cell: string, mark: Mark): number {
  const amount = amountIn(cell);
  return (amount?.isNegative ? -1 : 1) * valueWith(mark, amount?.digits ?? cell);
}
