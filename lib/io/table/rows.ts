/* eslint-disable @typescript-eslint/no-require-imports -- import() would make reading async */

import { GinvError } from '../../core/errors';
import { checkLength } from '../text/line-chunks';
import type { LineReader } from '../text/line-reader';
import { checkCells, isNumeric, isWord, type Row } from './cells';
import { closeUp } from './complex';
import { BLANKS } from './delimiter';
import { type OnNote, Tally } from './notes';
import { isRowLike, isSignedLabel } from './signs';

/** A `#` needs a space after it: spreadsheets write failed cells as `#N/A` and `####`. */
export const COMMENT = /^\s*(%|#+( |$))/;
const COMMENT_AFTER_NUMBERS = /^([\s\d.,;eEij()+-]*\d(?:[ij]\)?)?[\s,;]*)\s#( .*)?$/;

/** A table's rows in order, without blank lines, comments and rows of empty cells. */
export interface Rows {
  readonly delimiter: string;
  readonly comments: Tally;
  next(): Row | undefined;
}

export type Comment = Pick<Row, 'line' | 'text'>;

export const commentTally = (): Tally => new Tally((lines) => `skipped comments on ${lines}`);

export class DelimitedRows implements Rows {
  /** The last comment above the numbers, which may be their header. */
  lastComment?: Comment;
  private previous?: Row;
  private readonly signedRows = new Tally((lines) => `took ${lines} as data, not as a comment`);
  private readonly commentedRows = new Tally(
    (lines) => `what looks like a comment may be data, on ${lines}`,
  );
  private readonly emptyRows = new Tally((lines) => `skipped empty cells on ${lines}`);
  /** Above the numbers, `#x,y` is a header. Among them, `#checked` is a comment. */
  private hasNumbers = false;

  constructor(
    private readonly lines: LineReader,
    readonly delimiter: string,
    readonly comments: Tally,
  ) {}

  next(): Row | undefined {
    const { lines } = this;
    let followsGap = false;
    for (let text = lines.next(); text !== undefined; text = lines.next()) {
      const { line } = lines;
      if (COMMENT.test(text) && !this.takesAsData(text)) {
        this.comments.add(line);
        if (!this.hasNumbers) this.lastComment = { line, text };
        continue;
      }
      const beforeComment = text.includes('#') && COMMENT_AFTER_NUMBERS.exec(text)?.[1];
      if (beforeComment) this.comments.add(line);
      const cells = splitCells(beforeComment || this.completeQuotes(text), this.delimiter, line);
      const hasNumbers = cells.some(isNumeric);
      // A lone "" is not a blank line but a missing value, as pandas writes it.
      if (cells.every((cell) => cell === '') && text !== '""') {
        if (cells.length > 1) this.emptyRows.add(line);
        followsGap = true;
      } else if (this.hasNumbers && !hasNumbers && text.startsWith('#') && isWord(cells[0])) {
        this.comments.add(line);
      } else {
        this.hasNumbers ||= hasNumbers;
        return (this.previous = { line, cells, text, followsGap });
      }
    }
    return undefined;
  }

  report(onNote: OnNote): void {
    this.emptyRows.report(onNote);
    this.signedRows.report(onNote, 'guess');
    this.commentedRows.report(onNote, 'guess');
  }

  private takesAsData(text: string): boolean {
    const { lines, delimiter, previous } = this;
    if (!previous || delimiter === BLANKS || endsInQuotes(text, delimiter)) return false;
    const cells = splitCells(
      text.replace(/"[^"]*"/g, '0').replaceAll('"', ''),
      delimiter,
      lines.line,
    );
    // Just below the header, only the next row shows whether rows have labels.
    if (!isRowLike(cells, previous) || (!this.hasNumbers && isNumeric(lines.peek() ?? ''))) {
      return false;
    }
    const isData = isSignedLabel(cells[0]);
    (isData ? this.signedRows : this.commentedRows).add(lines.line);
    return isData;
  }

  /** A quoted cell may go on over several lines. */
  private completeQuotes(first: string): string {
    const { lines, delimiter } = this;
    const { place } = lines;
    let record = first;
    for (let isOpen = endsInQuotes(first, delimiter); isOpen;) {
      const text = lines.next();
      if (text === undefined) throw new GinvError('ERR_PARSE', `${place}: a quote is never closed`);
      record += `\n${text}`;
      checkLength(`${place}: the text in quotes`, record.length);
      isOpen = endsInQuotes(`"${text}`, delimiter);
    }
    return record;
  }
}

/** A quote opens a cell only at its start, and two quotes within it are one. */
function endsInQuotes(text: string, delimiter: string): boolean {
  const isBlank = (char: string): boolean => char === ' ' || char === '\t';
  for (let p = text.indexOf('"'); p >= 0; p = text.indexOf('"', p + 1)) {
    let before = p - 1;
    while (trimsCells(delimiter) && isBlank(text[before])) before--;
    const follows = delimiter === BLANKS ? isBlank(text[before]) : text[before] === delimiter;
    if (before >= 0 && !follows) continue;
    do p = text.indexOf('"', p + 1);
    while (p >= 0 && text[p + 1] === '"' && ++p);
    if (p < 0) return true;
  }
  return false;
}

const trimsCells = (delimiter: string): boolean => delimiter !== BLANKS && delimiter !== '\t';

/** The cells of one record, unquoted and trimmed. */
export function splitCells(record: string, delimiter: string, line: number): string[] {
  const isSpaced = delimiter === BLANKS;
  checkCells(record, isSpaced ? ' \t' : delimiter, line);
  const text = isSpaced ? closeUp(record) : record;
  const cells = text.includes('"')
    ? splitQuoted(text, delimiter, line)
    : text.split(isSpaced ? /[ \t]+/ : delimiter);
  const trimmed = cells.map((cell) => cell.trim());
  return isSpaced && trimmed.length > 1 ? trimmed.filter((cell) => cell !== '') : trimmed;
}

let csv: typeof import('csv-parse/sync') | undefined;

function splitQuoted(record: string, delimiter: string, line: number): string[] {
  csv ??= require('csv-parse/sync') as typeof import('csv-parse/sync');
  try {
    const [cells = []] = csv.parse(record, {
      delimiter: delimiter === BLANKS ? [' ', '\t'] : delimiter,
      // The record is one already, and holds no CR.
      record_delimiter: '\r',
      relax_quotes: true,
      ltrim: trimsCells(delimiter),
    });
    // With a blank after its closing quote, a cell keeps its quotes.
    return cells.map((cell) => cell.replace(/^"([^"]*)"\s+$/, '$1'));
  } catch (cause) {
    if (!(cause instanceof csv.CsvError)) throw cause;
    throw new GinvError('ERR_PARSE', `line ${line}: a quote is out of place`, { cause });
  }
}

/** The first cell of a line that is known to be well formed. */
export function firstCell(text: string, delimiter: string): string {
  const line = delimiter === '\t' ? text : text.trimStart();
  if (line.startsWith('"')) {
    let end = line.indexOf('"', 1);
    while (line[end + 1] === '"') end = line.indexOf('"', end + 2);
    return line.slice(1, end).replaceAll('""', '"').trim();
  }
  return line.split(delimiter === BLANKS ? /[ \t]/ : delimiter, 1)[0].trim();
}
