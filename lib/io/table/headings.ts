// Where the numbers begin, among the first rows of a table.

import { GinvError } from '../../core/errors';
import {
  count,
  countsFrom,
  filledWidth,
  isLabel,
  isMissing,
  isNumeric,
  isWord,
  type Row,
} from './cells';
import { option } from './notes';
import { isNumber } from './numbers';
import { foldName } from './signs';

/** Rows of export details, such as `Samples: 20`, that may stand above a header. */
const MAX_DETAILS = 50;
const UNIT =
  /^([[(].*[\])]|-?|%|°[CF]?|deg|units?|[kcmµnMG]?(m|g|s|l|L|V|A|W|N|J|K|Pa|Hz|mol)[23²³]?|min|h|EUR|USD|[$€£]|\S{1,4}\/\S{1,4})$/;
const YEAR = /^(1[89]|20)\d\d$/;
/** The line that is drawn under a header in plain text and in Markdown. */
const RULE = /^[\s|:+]*[-=]{3}[\s|:+=-]*$/;

export const isRule = ({ text }: Row): boolean => RULE.test(text);

const isPercentage = (cell: string): boolean => cell.endsWith('%');

export const isUnits = ({ cells }: Row): boolean => cells.every((cell) => UNIT.test(cell));

/** Words, and nothing that looks like a number. */
const isHeading = (row: Row): boolean => !row.cells.some(isNumeric) && row.cells.some(isWord);

/** How many of `rows` stand above the data. `header` is the option of that name. */
export function countHeadings(rows: readonly Row[], header?: boolean): number {
  if (header === false) return 0;
  let start = rows.findIndex((row, k) => !isHeading(row) && !(k > 0 && isRule(row)));
  if (start < 0) return rows.length;
  start = passDetails(rows, start);
  start = returnTextRows(rows, start);

  const [first, ...below] = rows.slice(start);
  const isOneColumn = filledWidth(below[0] ?? first) <= 1;
  if (start > 0 && (filledWidth(rows[start - 1]) > 1 || isOneColumn)) return start;
  if (header) return start + 1;
  if (below.length === 0) return start;
  return start + Number(isTitle(first, below[0]) || isHeaderWithDigits(first, below));
}

/** The same, if a row near the top holds all of `names` and is as wide as a header. */
export function countNamedHeadings(
  rows: readonly Row[],
  names: readonly string[],
): number | undefined {
  const k = rows.slice(0, MAX_DETAILS).findIndex((row, k) => {
    const cells = new Set(row.cells.map(foldName));
    const below = rows.slice(k + 1, k + 4).map(filledWidth);
    const isWide = filledWidth(row) >= Math.max(...below) - Number(filledWidth(row) > 1);
    return isWide && names.every((name) => cells.has(foldName(name)));
  });
  if (k < 0 || names.length === 0) return undefined;
  const isUnder = (row: Row, next?: Row): boolean =>
    isRule(row) || (isUnits(row) && isHeading(row) && next?.cells.some(isNumber) === true);
  let start = k + 1;
  while (start < rows.length && isUnder(rows[start], rows[start + 1])) start++;
  return start;
}

/**
 * The place of a header that holds numbers, where words alone cannot show it since any column may
 * hold text: words and then a run of years, or a first row with words above columns of numbers.
 */
export function findMixedHeader(rows: readonly Row[]): number | undefined {
  const hasYears = ({ cells }: Row): boolean =>
    cells.some(
      (cell, j) =>
        j > 1 &&
        [cell, cells[j - 1], cells[j - 2]].every(
          (name, k) => YEAR.test(name) && (k === 0 || name < cells[j - k + 1]),
        ),
    );
  const top = rows.slice(0, MAX_DETAILS);
  const k = top.findIndex((row) => count(row.cells, isNumber) > 0);
  const below = top.slice(k + 1);
  if (k < 0 || below.length === 0) return undefined;
  const { cells } = rows[k];
  if (k > 0 && filledWidth(rows[k - 1]) >= filledWidth(rows[k]) - 1) return undefined;
  const isYearly = isWord(cells[0]) && hasYears(rows[k]) && !below.some(hasYears);
  const headsNumbers = (j: number): boolean =>
    isWord(cells[j]) &&
    below.every((row) => isValue(row.cells[j] ?? '')) &&
    below.some((row) => isNumber(row.cells[j] ?? ''));
  return isYearly || [...cells.keys()].filter(headsNumbers).length > 1 ? k : undefined;
}

/** Passes rows such as `Samples,20`, if a header follows them and they cannot be data. */
function passDetails(rows: readonly Row[], start: number): number {
  const end = Math.min(rows.length, start + MAX_DETAILS);
  for (let k = start + 1; k < end; k++) {
    const { cells } = rows[k - 1];
    if (!isHeading(rows[k - 1])) {
      if (count(cells, isNumber) > count(cells, isWord)) break;
    } else if (!isHeading(rows[k]) && !isRule(rows[k])) {
      const data = rows[k];
      // The name above row labels may be left out, which moves the others to the left.
      const namesAll = data.cells.every(
        (cell, j) => !isNumber(cell) || j === 0 || isWord(cells[j] ?? cells[j - 1] ?? ''),
      );
      const hasHeader = start > 0 && filledWidth(rows[start - 1]) >= filledWidth(data);
      const mayBeData = (row: Row): boolean =>
        !isHeading(row) &&
        (hasHeader || filledWidth(row) === filledWidth(data)) &&
        data.cells.every((cell, j) => !isNumber(cell) || isValue(row.cells[j] ?? ''));
      return namesAll && !rows.slice(start, k).some(mayBeData) ? k : start;
    }
  }
  return start;
}

const isValue = (cell: string): boolean => isNumber(cell) || isMissing(cell);

/** Where rows hold text, one whose numbers are all missing or mistyped is no second header. */
function returnTextRows(rows: readonly Row[], start: number): number {
  const data = rows[start];
  if (!data.cells.some(isWord)) return start;
  const isHeader = (row: Row): boolean =>
    filledWidth(row) >= filledWidth(data) &&
    row.cells.slice(1, filledWidth(row)).every(isWord) &&
    new Set(row.cells).size >= filledWidth(row);
  const lacksNumbers = (row: Row): boolean =>
    filledWidth(row) > 1 &&
    data.cells.every(
      (cell, j) => !isNumber(cell) || (j < row.cells.length && isMissing(row.cells[j])),
    );
  let first = start;
  for (let k = start - 1; k >= 0 && !isUnits(rows[k]) && !isRule(rows[k]); k--) {
    if (isHeader(rows[k])) first = k + 1;
    else if (lacksNumbers(rows[k])) first = k;
    if (rows[k].followsGap) break;
  }
  return first;
}

/** One cell such as `2024 survey`, above wider rows. */
function isTitle(row: Row, next: Row): boolean {
  return (
    filledWidth(row) === 1 &&
    filledWidth(next) > 1 &&
    /\p{L}{3}/u.test(row.cells[0]) &&
    isNumeric(row.cells[0])
  );
}

/** As in `dose,10mg,20mg`, or `,2019,2020` above labels, or pandas' `,0,1` above 0, 1, 2, … */
function isHeaderWithDigits(row: Row, below: readonly Row[]): boolean {
  const [corner, ...names] = row.cells.slice(0, filledWidth(row));
  const firstCells = below.map(({ cells }) => cells[0]);
  if (corner === '' && names.length > 0 && !names.includes('')) {
    return firstCells.every(isLabel) || (countsFrom(0, names) && countsFrom(0, firstCells));
  }
  const areYears =
    names.length > 1 && names.every((name, j) => YEAR.test(name) && name > (names[j - 1] ?? ''));
  if (areYears && isWord(corner)) {
    const choice = `${option('header', true)} or ${option('header', false)}`;
    throw new GinvError(
      'ERR_PARSE',
      `line ${row.line}: the years may be a header or data; choose with ${choice}`,
    );
  }
  const isName = (cell: string, j: number): boolean =>
    cell === '' ||
    isWord(cell) ||
    (isPercentage(cell) && isNumber(below[0].cells[j] ?? '') && !isPercentage(below[0].cells[j])) ||
    (/\p{L}/u.test(cell) && !isNumber(cell) && isNumber(below[0].cells[j] ?? ''));
  return row.cells.some(isWord) && row.cells.every(isName);
}
