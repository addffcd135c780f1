// Reads the top of a table, and settles from it how the rest is read.

import { describe, GinvError } from '../../core/errors';
import type { TableOptions } from '../contents';
import { checkLength } from '../text/line-chunks';
import type { LineReader } from '../text/line-reader';
import { countsFrom, type Row } from './cells';
import { findDelimiter } from './delimiter';
import { Footer } from './footer';
import { countHeadings } from './headings';
import { findLayout, type Layout, namesInComment } from './layout';
import { LiteralRows, opensLiteral } from './literal';
import { type OnNote, option, Tally } from './notes';
import { DELIMITER_NAMES, isDelimiter } from './options';
import { COMMENT, commentTally, DelimitedRows, type Rows, splitCells } from './rows';

/** The sample is this many lines with digits, or fewer if they are long, but never under three. */
const SAMPLE_LINES = 500;
const SAMPLE_BYTES = 2 ** 17;
/** What holding a line costs beside its text, in the units of {@link checkLength}. */
const LINE_COST = 16;
const EXCEL_DELIMITER = /^"?sep=([ -~\t])"?[\s,;]*$/i;
const LISTED_HEADINGS = 10;

export interface Survey {
  readonly rows: Rows;
  readonly layout: Layout;
  readonly footer: Footer;
  /** The rows that were read after the headings, and those of them that are surely data. */
  readonly taken: readonly Row[];
  readonly sample: readonly Row[];
}

export function surveyTable(lines: LineReader, options: TableOptions, onNote: OnNote): Survey {
  const comments = commentTally();
  const { declared, lastComment } = readPreamble(lines, options, comments, onNote);
  const ahead = lookAhead(lines);
  const lastLine = lines.line + ahead.length;
  const visible = ahead.filter((text) => text.trim() !== '' && !COMMENT.test(text));
  const given = options.delimiter && (DELIMITER_NAMES.get(options.delimiter) ?? options.delimiter);
  const rows: Rows = opensLiteral(visible[0] ?? '')
    ? new LiteralRows(lines, comments)
    : new DelimitedRows(
        lines,
        given ?? declared ?? findDelimiter(visible, options.decimal),
        comments,
      );

  const top: Row[] = [];
  while (lines.line < lastLine || (rows instanceof LiteralRows && top.length < 3)) {
    const row = rows.next();
    if (!row || top.push(row) > ahead.length + 2) break;
  }
  const isLiteral = rows instanceof LiteralRows;
  const headings = top.slice(0, countHeadings(top, isLiteral ? false : options.header));
  const taken = top.slice(headings.length);
  if (taken.length === 0) throw new GinvError('ERR_PARSE', 'it holds no rows of numbers');

  const footer = new Footer(taken[0], rows.delimiter, options.footer !== undefined);
  const sample = taken.filter((row) => !footer.mayHold(row));
  let layout = findLayout(
    headings,
    sample,
    rows.delimiter,
    isLiteral ? { rowLabels: false } : options,
  );
  comments.report(onNote);
  if (lastComment && headings.length === 0 && options.header === undefined && !isLiteral) {
    const text = lastComment.replace(/^\s*[#%]+|"/g, '');
    layout = { ...layout, names: namesInComment(splitCells(text, rows.delimiter, 0), layout) };
  }
  reportHeadings(headings, layout, onNote);
  if (!layout.names && !isLiteral) reportDoubts(sample, options, onNote);
  return { rows, layout, footer, taken, sample };
}

/** Takes the lines that `skip` names, Excel's `sep=;`, and opening comments. */
function readPreamble(
  lines: LineReader,
  { skip = 0, footer }: TableOptions,
  comments: Tally,
  onNote: OnNote,
): { declared?: string; lastComment?: string } {
  while (lines.line < skip && lines.next() !== undefined);
  const plural = (count: number): string => (count > 1 ? `${count} lines` : 'line');
  if (skip) onNote(`skipped the first ${plural(skip)}, as asked`);
  if (footer) onNote(`skipped the last ${plural(footer)}, as asked`);

  let declared: string | undefined;
  let lastComment: string | undefined;
  for (let text = lines.peek(); text !== undefined; text = lines.peek()) {
    const delimiter = EXCEL_DELIMITER.exec(text)?.[1];
    if (delimiter && isDelimiter(delimiter)) {
      declared = delimiter;
      onNote(`skipped line ${lines.line + 1}, which names the delimiter: ${describe(text)}`);
    } else if (COMMENT.test(text)) {
      lastComment = text;
      comments.add(lines.line + 1);
    } else if (text.trim() !== '' || text.includes('\t')) break;
    lines.next();
  }
  return { declared, lastComment };
}

function lookAhead(lines: LineReader): string[] {
  const ahead: string[] = [];
  let [withDigits, bytes, held] = [0, 0, 0];
  while (withDigits < SAMPLE_LINES && (bytes < SAMPLE_BYTES || withDigits < 3)) {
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
  const others = new Tally((lines) => `skipped more headings on ${lines}`);
  for (const [k, row] of headings.entries()) {
    const kind = row === header ? 'a header' : 'a title';
    if (k >= LISTED_HEADINGS && row !== header) others.add(row.line);
    else onNote(`skipped line ${row.line} as ${kind}: ${describe(row.text.trim())}`);
  }
  others.report(onNote);
}

/** Rows that are read as a program would have meant them, though a person may not have. */
function reportDoubts(sample: readonly Row[], options: TableOptions, onNote: OnNote): void {
  const [{ line, text, cells }] = sample;
  if (options.header === undefined && cells.length > 2 && countsFrom(0, cells)) {
    onNote(`took line ${line} as data; if it numbers the columns, give ${option('header', true)}`);
  }
  const mayBeGrouped = (row: Row): boolean =>
    /^[+-]?[1-9]\d{0,2}(,\d{3}){1,9}$/.test(row.text.trim());
  if (cells.length > 1 && !options.delimiter && sample.every(mayBeGrouped)) {
    onNote(
      `took ${describe(text.trim())} as ${cells.length} numbers; if it is one, give ${option('decimal')}`,
    );
  }
}
