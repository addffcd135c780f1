// What each column of a table holds, judged from its headings and its first rows.

import { describe, GinvError, misuse } from '../../core/errors';
import type { TableOptions } from '../contents';
import { count, countsFrom, filledWidth, isLabel, isMissing, isWord, type Row } from './cells';
import { BLANKS } from './delimiter';
import { isRule, isUnits } from './headings';
import { areImaginary } from './imaginary-unit';
import { option } from './notes';
import { isNumber } from './numbers';
import { isSignedName } from './signs';

export interface Layout {
  /** Cells in a row, not counting empty ones at its end. */
  readonly width: number;
  /** The line that shows the width. */
  readonly widthLine: number;
  readonly header?: Row;
  /** One for each cell of a row. */
  readonly names?: readonly string[];
  /** The cell that labels a row. */
  readonly label?: number;
  /** Cells that have neither a name nor values. */
  readonly blank: readonly number[];
  /** Whether the header is a name short, and was moved to the right to stand clear of the labels. */
  readonly isShifted: boolean;
}

/** A cell, as errors name it. */
export function placeOf({ names }: Layout, line: number, j: number): string {
  return `line ${line}, cell ${j + 1}${names?.[j] ? ` (${describe(names[j])})` : ''}`;
}

/** `body` holds the first rows of data, without a footer. */
export function findLayout(
  headings: readonly Row[],
  body: readonly Row[],
  delimiter: string,
  options: Pick<TableOptions, 'rowLabels' | 'header'>,
): Layout {
  const [first] = body;
  const widest = body.reduce((most, row) => Math.max(most, filledWidth(row)), 1);
  const dataWidth = Math.min(first.cells.length, widest);
  const header = chooseHeader(headings, dataWidth);
  const names = header && namesOf(header, body, dataWidth, delimiter, options);
  const width = names?.length ?? dataWidth;

  const isEmpty = (j: number): boolean => body.every(({ cells }) => !cells[j]);
  const blank: number[] = [];
  for (let j = 0; j < width - 1; j++) {
    const mayBeMargin = names ? names[j] === '' : blank.length === j && body.length > 1;
    if (mayBeMargin && isEmpty(j)) blank.push(j);
  }
  let label = 0;
  while (blank[label] === label) label++;
  const hasLabels =
    options.rowLabels ?? (label < width - 1 && (names?.[label] === '' || holdsLabels(body, label)));
  return {
    width,
    widthLine: header && width !== dataWidth ? header.line : first.line,
    header: names && header,
    names,
    label: hasLabels ? label : undefined,
    blank,
    isShifted: names?.[0] === '' && header?.cells[0] !== '',
  };
}

/** Words or dates, and no numbers. Cells such as `10 kg` are more likely meant as values. */
function holdsLabels(body: readonly Row[], j: number): boolean {
  const cells = body.map((row) => row.cells[j] ?? '').filter((cell) => !isMissing(cell));
  return !cells.some(isNumber) && !areImaginary(cells) && 2 * count(cells, isLabel) > cells.length;
}

/** The last heading, or the one above it if the last gives units or leaves a column unnamed. */
function chooseHeader(headings: readonly Row[], width: number): Row | undefined {
  const rows = headings.filter((row) => !isRule(row));
  const [above, last] = [rows.at(-2), rows.at(-1)];
  if (!above || !last || filledWidth(above) < width) return last;
  const [aboveOpens, lastOpens] = [above.cells[0] !== '', last.cells[0] !== ''];
  if (isUnits(last)) return aboveOpens || !lastOpens ? above : last;
  return lastOpens || above.cells.slice(0, width).includes('') ? last : above;
}

/** A name for each cell, or nothing if the heading is a title. */
function namesOf(
  header: Row,
  body: readonly Row[],
  width: number,
  delimiter: string,
  { rowLabels, header: isHeader }: Pick<TableOptions, 'rowLabels' | 'header'>,
): string[] | undefined {
  // MATLAB prints `A =` above a matrix.
  if (/^\w+ =$/.test(header.text.trim()) && delimiter === BLANKS && !isHeader) return undefined;
  let names = header.cells.slice(0, filledWidth(header));
  // NumPy writes `#x,y` when its `comments` is a bare `#`.
  if (/^#\p{L}/u.test(names[0]) && !isSignedName(names[0], body)) names[0] = names[0].slice(1);
  if (delimiter === BLANKS && names.length > width) {
    names = header.text.trim().split(/\s{2,}|\t/);
    const lacksLabel = names.length === width - 1 && (rowLabels ?? holdsLabels(body, 0));
    if (names.length !== width && !lacksLabel) return undefined;
  }
  if (names.length === width) return names;
  if (names.length > width && body[0].cells.length >= names.length) return names;

  const place = `line ${header.line}`;
  const asTitle = `${option('skip', header.line)} if it is a title`;
  if (names.length === 1 && body.every(({ text }) => isNumber(text.trim()))) {
    const doubt = `${describe(body[0].text.trim())} on line ${body[0].line} may be one number or ${width}`;
    const remedy = `give ${option('decimal')} if this line names one column, or ${asTitle}`;
    throw new GinvError('ERR_PARSE', `${place}: ${doubt}; ${remedy}`);
  }
  // R and pandas may leave out the name above their row labels.
  if (names.length === width - 1 && (rowLabels ?? hasUnnamedLabels(names, body, delimiter))) {
    return ['', ...names];
  }
  const mayLackLabel = names.length === width - 1 && names.length > 1 && rowLabels === undefined;
  const isTitle = names.length === 1 || (delimiter === BLANKS && !mayLackLabel);
  if (isTitle && !isHeader) return undefined;
  const expected = `a name for each of the ${width} cells on line ${body[0].line}`;
  const asLabels = mayLackLabel
    ? `${option('rowLabels', true)} if the rows begin with labels, or `
    : '';
  throw misuse('ERR_PARSE', place, expected, `${names.length}; give ${asLabels}${asTitle}`);
}

function hasUnnamedLabels(names: string[], body: readonly Row[], delimiter: string): boolean {
  if (body.every(({ text }) => /^"[^"]*"[^"]*$/.test(text))) return true;
  if (names.length === 1) return false;
  const firstCells = body.map(({ cells }) => cells[0]);
  const isIndex = body.length > 2 && (countsFrom(0, firstCells) || countsFrom(1, firstCells));
  return holdsLabels(body, 0) || (isIndex && delimiter !== ',');
}

/** The names in a comment just above the data, as NumPy's `savetxt` writes a header. */
export function namesInComment(cells: string[], { width }: Layout): string[] | undefined {
  return width > 1 && cells.length === width && cells.every(isWord) ? cells : undefined;
}
