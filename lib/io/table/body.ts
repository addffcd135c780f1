import { filledWidth, type Row } from './cells';
import { type OnNote, Tally } from './notes';
import { isNumber } from './numbers';
import type { RowParser } from './row-parser';
import { DelimitedRows } from './rows';
import { isLikeTotal } from './summaries';
import type { Survey } from './survey';

/** More rows than this are no footer. */
const MAX_FOOTER = 1000;

/** The rows of data. One that may begin a footer is held until it is known whether data follows. */
export class Body {
  /** Both of these are in reverse, the next row last. */
  private readonly unjudged: Row[];
  private ready: Row[] = [];
  private footerRows: Row[] = [];
  private readonly repeatedHeaders = new Tally((lines) => `skipped the header again on ${lines}`);
  private readonly subtotals = new Tally((lines) => `kept what may be totals as data, on ${lines}`);
  /** That is how a spreadsheet saves an empty cell of a lone column. */
  private readonly gaps = new Tally(
    (lines) => `skipped blank lines, which may be missing values, above ${lines}`,
  );

  constructor(
    private readonly survey: Survey,
    private readonly parser: Pick<RowParser, 'isComplete'>,
    private readonly onNote: OnNote,
  ) {
    this.unjudged = survey.taken.toReversed();
  }

  /** Whether the next row is still in the file. */
  get isCaughtUp(): boolean {
    return this.unjudged.length === 0 && this.ready.length === 0;
  }

  next(): Row | undefined {
    if (this.ready.length > 0) return this.ready.pop();
    const held: Row[] = [];
    for (let row = this.take(); row; row = this.take()) {
      const { layout, taken, footer } = this.survey;
      footer.learn(row, held.at(-1));
      // Below a row of totals, `Std Dev` is no data either.
      const goesOn = footer.mayBeSummary(row) && held.some((above) => footer.isSummary(above));
      if (held.push(row) <= MAX_FOOTER && (goesOn || this.mayBeFooter(row))) continue;
      for (const kept of held) {
        const isSubtotal = !footer.isGiven && isLikeTotal(kept);
        if (isSubtotal || footer.mayBeSummary(kept)) this.subtotals.add(kept.line);
      }
      if (layout.width === 1 && row.followsGap && row !== taken[0]) this.gaps.add(row.line);
      this.ready = held.reverse();
      return this.ready.pop();
    }
    this.footerRows = held;
    return undefined;
  }

  /** Call once `next` has come to the end. */
  report(): void {
    const { rows } = this.survey;
    rows.comments.report(this.onNote);
    if (rows instanceof DelimitedRows) rows.report(this.onNote);
    this.repeatedHeaders.report(this.onNote);
    this.subtotals.report(this.onNote, 'guess');
    this.gaps.report(this.onNote, 'guess');
    this.survey.footer.report(this.footerRows, this.onNote);
  }

  private mayBeFooter(row: Row): boolean {
    const { footer } = this.survey;
    return footer.mayHold(row) && (footer.isSummary(row) || !this.parser.isComplete(row));
  }

  private take(): Row | undefined {
    for (;;) {
      const row = this.unjudged.pop() ?? this.survey.rows.next();
      if (!row || !repeats(row, this.survey.layout.header)) return row;
      this.repeatedHeaders.add(row.line);
    }
  }
}

/** Files that were joined each bring their header. A header of numbers may as well be data. */
function repeats(row: Row, header?: Row): boolean {
  return (
    header !== undefined &&
    header.cells.every((cell, j) => cell === row.cells[j] && !isNumber(cell)) &&
    filledWidth(row) === filledWidth(header)
  );
}
