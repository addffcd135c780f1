// A table is read in three steps. survey.ts settles its layout from the first rows. Plain rows then
// go through the scanning kernel, and any other through row-parser.ts, into blocks of rows.

import { type DenseMatrix, matrixOf, view } from '../../core/block';
import { asComplex } from '../../core/complex/parts';
import { COMPLEX, holdsComplex, REAL } from '../../core/complex/scalar';
import { describe, GinvError } from '../../core/errors';
import { stackRows } from '../../kernels/rearrange';
import { fitsHeap } from '../bytes/heap';
import type { Input } from '../bytes/input';
import type { Contents, TableOptions } from '../contents';
import { joinBlocks } from '../join-blocks';
import { LineReader } from '../text/line-reader';
import { Body } from './body';
import { chooseColumns } from './columns';
import { ImaginaryUnit } from './imaginary-unit';
import { LiteralRows } from './literal';
import { NOT_UTF8, type OnNote } from './notes';
import { RowParser } from './row-parser';
import { DelimitedRows, firstCell } from './rows';
import { type Survey, surveyTable } from './survey';

/** Four megabytes. */
const BLOCK_ENTRIES = 2 ** 19;
/** Labels are kept in a sixteenth of the heap, and in no more than an array can hold. */
const LABEL_SHARE = 16;
const MOST_LABELS = 2 ** 26;
const LABEL_COST = 32;

/** A table whose top has been read. Its rows can be taken once. */
export class OpenTable {
  readonly format: string;
  readonly cols: number;
  readonly columnNames?: readonly string[];
  readonly columnPlaces: readonly number[];
  readonly firstRowLabels?: readonly string[];
  private readonly lines: LineReader;
  private readonly survey: Survey;
  private readonly parser: RowParser;
  private readonly unit: ImaginaryUnit;
  private readonly onNote: OnNote;
  private labels?: string[];
  private labelBytes = 0;

  constructor(
    text: Input,
    private readonly options: TableOptions,
  ) {
    this.onNote = (note) => options.onNote?.(note);
    this.lines = new LineReader(text, { footer: options.footer });
    this.survey = surveyTable(this.lines, options, this.onNote);
    const { rows, layout, sample } = this.survey;
    const { names, label, blank } = layout;
    const columns = chooseColumns(layout, options.columns);
    this.format = this.survey.format;
    this.cols = columns.length;
    this.columnPlaces = columns;
    this.columnNames = names && columns.map((j) => names[j]);
    if (label !== undefined) this.firstRowLabels = sample.map(({ cells }) => cells[label]);

    if (!options.columns && blank.length > 0) {
      const list =
        blank
          .slice(0, 5)
          .map((j) => j + 1)
          .join(', ') + (blank.length > 5 ? ', …' : '');
      this.onNote(`skipped the empty column${blank.length > 1 ? 's' : ''} ${list}`);
    }
    if (!options.columns && label !== undefined) {
      this.onNote(
        `skipped column ${label + 1} as row labels, such as ${describe(sample[0].cells[label])}`,
      );
    }
    this.parser = new RowParser(layout, columns, sample, rows.delimiter, options, this.onNote);
    const kind = rows instanceof LiteralRows ? 'code' : names ? 'named' : 'unnamed';
    this.unit = new ImaginaryUnit(sample, columns, kind, this.onNote);
  }

  *blocks(): Generator<DenseMatrix, undefined> {
    const body = new Body(this.survey, this.parser, this.onNote);
    // A number and its delimiter take two bytes, so a short file needs no full block.
    const entries = Math.min(BLOCK_ENTRIES, (this.lines.text.size ?? Infinity) / 2);
    // An odd height keeps the columns out of each other's cache lines.
    const height = Math.floor(entries / this.cols) | 1;
    let total = 0;
    for (let filled = height; filled === height; total += filled) {
      let block = matrixOf(this.unit.isMet ? COMPLEX : REAL, height, this.cols);
      [block, filled] = this.fill(block, body);
      if (filled === height) yield block;
      else if (filled > 0) yield stackRows([view(block, 0, 0, filled)]);
    }
    this.report(body);
    if (total === 0) throw new GinvError('ERR_PARSE', 'every row has a missing value');
  }

  readAll(): Contents {
    const { format, columnNames, columnPlaces } = this;
    if (this.survey.layout.label !== undefined) this.labels = [];
    const A = joinBlocks(this.blocks());
    return { format, A, columnNames, columnPlaces, rowLabels: this.labels };
  }

  /**
   * Returns the block, or a complex copy if it came to need one, and the number of its rows that
   * are filled. That is all but at the end of the table.
   */
  private fill(block: DenseMatrix, body: Body): [DenseMatrix, number] {
    const { lines, parser, unit, columnPlaces } = this;
    const { rows, layout } = this.survey;
    const { label = 0 } = layout;
    // The kernel looks for totals, and `firstCell` for labels, in the first cell only.
    const canScan = rows instanceof DelimitedRows && label === 0;
    let filled = 0;
    while (filled < block.rows) {
      const scanned =
        canScan && body.isCaughtUp && !parser.hasPercentages
          ? lines.scan(parser.syntax, view(block, filled, 0))
          : 0;
      if (scanned > 0 && this.labels) {
        for (const text of lines.scanned()) this.keepLabel(firstCell(text, rows.delimiter));
      }
      if ((filled += scanned) === block.rows) break;
      const row = body.next();
      if (!row) break;
      const isComplex = (j: number): boolean => unit.partsIn(row.cells[j] ?? '') !== undefined;
      if (!holdsComplex(block) && columnPlaces.some(isComplex)) block = asComplex(block);
      if (!parser.parse(row, block, filled, unit)) continue;
      this.keepLabel(row.cells[label]);
      filled++;
    }
    return [block, filled];
  }

  private keepLabel(label: string): void {
    if (!this.labels) return;
    // A slice of a string would keep the whole of it alive.
    this.labels.push(label.length < 13 ? label : Buffer.from(label).toString());
    this.labelBytes += label.length + LABEL_COST;
    if (fitsHeap(LABEL_SHARE * this.labelBytes) && this.labels.length < MOST_LABELS) return;
    this.labels = undefined;
    this.onNote('the row labels are too many to keep');
  }

  private report(body: Body): void {
    body.report();
    this.parser.incomplete.report(this.onNote);
    if (this.lines.isWestern && !this.options.encoding) this.onNote(NOT_UTF8);
  }
}
