// Reads the top of a table, and settles from it how the rest is read.

import { describe, GinvError } from '../../core/errors';
import type { TableOptions } from '../contents';
import { checkLength } from '../text/line-chunks';
import type { LineReader } from '../text/line-reader';
import { countsFrom, filledWidth, isNumeric, isWord, type Row } from './cells';
import { BLANKS, findDelimiter } from './delimiter';
import { Footer } from './footer';
import { countHeadings, countNamedHeadings, findMixedHeader } from './headings';
import { countRealHeadings, refusePairs } from './imaginary-unit';
import { findLayout, type Layout, namesInComment } from './layout';
import { LiteralRows, opensLiteral } from './literal';
import { type OnNote, option, Tally } from './notes';
import { isNumber } from './numbers';
import { DELIMITER_NAMES, isDelimiter } from './options';
import { COMMENT, type Comment, commentTally, DelimitedRows, type Rows, splitCells } from './rows';
import { isSignedName } from './signs';
import { isLikeSummary, withoutSummaries } from './summaries';

/** The sample is this many lines with digits, or fewer if they are long, but never under three. */
const SAMPLE_LINES = 500;
const SAMPLE_BYTES = 2 ** 17;
/** Where rows may hold no number at all, this many lines will do. */
const TEXT_LINES = 2000;
/** What holding a line costs beside its text, in the units of {@link checkLength}. */
const LINE_COST = 16;
const EXCEL_DELIMITER = /^"?sep=([ -~\t])"?[\s,;]*$/i;
const LISTED_HEADINGS = 10;

export interface Survey {
  readonly format: string;
  readonly rows: Rows;
  readonly layout: Layout;
  readonly footer: Footer;
  /** The rows that were read after the headings, and those of them that are surely data. */
  readonly taken: readonly Row[];
  readonly sample: readonly Row[];
}

const FORMATS: Record<string, string | undefined> = {
  ',': 'CSV',
  ';': 'CSV with semicolons',
  '\t': 'TSV',
  ' ': 'whitespace table',
};

function formatOf(rows: Rows): string {
  if (rows instanceof LiteralRows) return 'MATLAB matrix';
  return FORMATS[rows.delimiter] ?? `table with ${describe(rows.delimiter)} between cells`;
}

export interface SurveyOptions extends Omit<TableOptions, 'columns'> {
  /** What the file was, if this text was made from it. */
  readonly format?: string;
  /** Present if any column may hold text: names that the header is expected to have, if any. */
  readonly expected?: readonly string[];
}

export function surveyTable(lines: LineReader, options: SurveyOptions, onNote: OnNote): Survey {
  const comments = commentTally();
  const { declared, lastComment } = readPreamble(lines, options, comments, onNote);
  const ahead = lookAhead(lines, options.expected ? TEXT_LINES : Infinity);
  const lastLine = lines.line + ahead.length;
  const visible = ahead.filter((text) => text.trim() !== '' && !COMMENT.test(text));
  const rows: Rows = opensLiteral(visible[0] ?? '')
    ? new LiteralRows(lines, comments)
    : new DelimitedRows(lines, chooseDelimiter(visible, declared, options), comments);
  const isLiteral = rows instanceof LiteralRows;

  let top: Row[] = [];
  while (lines.line < lastLine || (isLiteral && top.length < 3)) {
    const row = rows.next();
    if (!row || top.push(row) > ahead.length + 2) break;
  }
  if (rows instanceof DelimitedRows && options.header !== false) {
    top = withSignedHeader(top, rows.lastComment ?? lastComment, rows);
  }
  const above = isLiteral ? 0 : countRealHeadings(top, headingsIn(top, options), options.header);
  const headings = top.slice(0, above);
  let taken: readonly Row[] = top.slice(headings.length);
  if (taken.length === 0) throw new GinvError('ERR_PARSE', 'it holds no rows of numbers');

  const extent = !isLiteral && lines.peek() === undefined ? 'whole' : 'top';
  const footerOf = (): Footer =>
    new Footer(taken, rows.delimiter, options.footer !== undefined, extent);
  let footer = footerOf();
  if (!footer.isGiven && extent === 'whole') {
    taken = withoutSummaries(taken, footer, onNote);
    footer = footerOf();
  }
  const sample = taken.filter((row) => !footer.mayHold(row));
  if (rows.delimiter === BLANKS && !options.decimal) refusePairs(sample);
  let layout = findLayout(
    headings,
    sample,
    rows.delimiter,
    isLiteral ? { rowLabels: false } : options,
  );
  comments.report(onNote);
  if (lastComment && headings.length === 0 && options.header === undefined && !isLiteral) {
    const text = lastComment.text.replace(/^\s*[#%]+|"/g, '');
    layout = { ...layout, names: namesInComment(splitCells(text, rows.delimiter, 0), layout) };
  }
  reportHeadings(headings, layout, onNote);
  if (layout.isShifted && options.rowLabels === undefined) reportShift(layout, sample[0], onNote);
  if (!layout.names && !isLiteral) reportDoubts(sample, options, onNote);
  return { format: options.format ?? formatOf(rows), rows, layout, footer, taken, sample };
}

const isFull = (row: Row, first: Row): boolean =>
  row.cells.length === first.cells.length && row.cells.some(isNumber);

function chooseDelimiter(
  lines: readonly string[],
  declared: string | undefined,
  { delimiter, decimal, expected = [] }: SurveyOptions,
): string {
  if (delimiter) return DELIMITER_NAMES.get(delimiter) ?? delimiter;
  // Under a lone name, spaces are part of the text.
  const isLone = expected.length === 1 && lines[0]?.trim() === expected[0];
  if (isLone && !declared && !lines.some((line) => /[,;|\t]|^[-\d. ]+$/.test(line))) return '\t';
  return declared ?? findDelimiter(lines, decimal);
}

function headingsIn(top: readonly Row[], { header, expected }: SurveyOptions): number {
  if (!expected || header === false) return countHeadings(top, header);
  const named = countNamedHeadings(top, expected);
  const mixed = named === undefined ? findMixedHeader(top) : undefined;
  const count = named ?? (mixed === undefined ? countHeadings(top, header) : mixed + 1);
  if (count < top.length) return count;
  // No row holds a number, so the header is the first that is as wide as the last.
  return top.findIndex((row) => filledWidth(row) >= filledWidth(top[top.length - 1])) + 1;
}

/** Puts back a header such as `% fat,age` that was taken for a comment. */
function withSignedHeader(top: Row[], comment: Comment | undefined, rows: Rows): Row[] {
  const k = top.findIndex(({ line }) => comment && line > comment.line);
  if (!comment || k < 0 || rows.delimiter === BLANKS) return top;
  const cells = splitCells(comment.text.replaceAll('"', ''), rows.delimiter, comment.line);
  const body = top
    .slice(k)
    .filter((row, i) => i === 0 || (isFull(row, top[k]) && !isLikeSummary(row)));
  const isFirst = top.slice(0, k).every((row) => filledWidth(row) < cells.length);
  const fits = cells.length > 1 && cells.length === top[k].cells.length && cells.every(isWord);
  if (!isFirst || !fits || !isSignedName(cells[0], body)) return top;
  rows.comments.remove(comment.line);
  return top.toSpliced(k, 0, { ...comment, cells, followsGap: false });
}

/** Takes the lines that `skip` names, Excel's `sep=;`, and opening comments. */
function readPreamble(
  lines: LineReader,
  { skip = 0 }: SurveyOptions,
  comments: Tally,
  onNote: OnNote,
): { declared?: string; lastComment?: Comment } {
  while (lines.line < skip && lines.next() !== undefined);

  let declared: string | undefined;
  let lastComment: Comment | undefined;
  for (let text = lines.peek(); text !== undefined; text = lines.peek()) {
    const delimiter = EXCEL_DELIMITER.exec(text)?.[1];
    if (delimiter && isDelimiter(delimiter)) {
      declared = delimiter;
      onNote(`skipped line ${lines.line + 1}, which names the delimiter: ${describe(text)}`);
    } else if (COMMENT.test(text)) {
      lastComment = { line: lines.line + 1, text };
      comments.add(lines.line + 1);
    } else if (text.trim() !== '' || text.includes('\t')) break;
    lines.next();
  }
  return { declared, lastComment };
}

function lookAhead(lines: LineReader, most: number): string[] {
  const ahead: string[] = [];
  let [withDigits, bytes, held] = [0, 0, 0];
  while (
    ahead.length < most &&
    withDigits < SAMPLE_LINES &&
    (bytes < SAMPLE_BYTES || withDigits < 3)
  ) {
    const text = lines.peek(ahead.length);
    if (text === undefined) break;
    ahead.push(text);
    if (/(^|[^\w\s]|\s)\d/.test(text) && !COMMENT.test(text)) {
      withDigits++;
      bytes += text.length;
    } else {
      checkLength('the text around the first numbers', (held += text.length + LINE_COST));
    }
  }
  return ahead;
}

function reportHeadings(headings: readonly Row[], { header }: Layout, onNote: OnNote): void {
  // A lone row of words above the data is no news.
  if (headings.length === 1 && header && !header.cells.some(isNumeric)) return;
  const others = new Tally((lines) => `skipped more headings on ${lines}`);
  for (const [k, row] of headings.entries()) {
    const kind = row === header ? 'a header' : 'a title';
    if (k >= LISTED_HEADINGS && row !== header) others.add(row.line);
    else onNote(`skipped line ${row.line} as ${kind}: ${describe(row.text.trim())}`);
  }
  others.report(onNote);
}

/** R writes its tables so, with quoted labels. In any other file the last name may be the one lost. */
function reportShift({ names = [], header }: Layout, first: Row, onNote: OnNote): void {
  if (header?.text.startsWith('"') && first.text.startsWith('"')) return;
  const guess = `took the first column as row labels, and ${describe(names[1])} as the second`;
  const remedy = `add the missing name, or confirm with ${option('rowLabels', true)}`;
  onNote(`the header is one name short: ${guess}; ${remedy}`, 'guess');
}

/** Rows that are read as a program would have meant them, though a person may not have. */
function reportDoubts(sample: readonly Row[], options: SurveyOptions, onNote: OnNote): void {
  const [{ line, text, cells }] = sample;
  if (options.header === undefined && cells.length > 2 && countsFrom(0, cells)) {
    onNote(
      `took line ${line} as data; if it numbers the columns, give ${option('header', true)}`,
      'guess',
    );
  }
  const mayBeGrouped = (row: Row): boolean =>
    /^[+-]?[1-9]\d{0,2}(,\d{3}){1,9}$/.test(row.text.trim());
  if (cells.length > 1 && !options.delimiter && sample.every(mayBeGrouped)) {
    onNote(
      `took ${describe(text.trim())} as ${cells.length} numbers; if it is one, give ${option('decimal')}`,
      'guess',
    );
  }
}
