// A table of text as typed columns. The scanning kernel reads plain numbers and finds where the
// other cells lie, and each column turns those into values. The first block settles the kinds.

import { view } from '../../core/block';
import { asReal } from '../../core/complex/parts';
import { Matrix } from '../../core/matrix';
import { stackRows } from '../../kernels/rearrange';
import { ANY_TEXT, KEPT_TEXT, type RowSyntax } from '../../kernels/text';
import type { Input } from '../bytes/input';
import { amountIn } from '../table/amounts';
import { Body } from '../table/body';
import type { Row } from '../table/cells';
import { placeOf } from '../table/layout';
import { NOT_UTF8, type OnNote, option } from '../table/notes';
import { RowParser } from '../table/row-parser';
import { DelimitedRows } from '../table/rows';
import { type Survey, surveyTable } from '../table/survey';
import { LineReader } from '../text/line-reader';
import { Column, MISFIT } from './column';
import type { ColumnBlock, ColumnOptions, TypedColumn } from './interface';
import { chooseHeadings, type Heading, headingsOf } from './keys';
import { planColumns } from './plan';

/** Four megabytes, or fewer in a narrow table. */
const BLOCK_ENTRIES = 2 ** 19;
const MOST_ROWS = 2 ** 16;
/** Enough to tell a factor with thousands of levels from a label, unless the table is very wide. */
const JUDGED_ROWS = 2 ** 14;
const JUDGED_ENTRIES = 2 ** 21;
/** Cells of text that are found at a time, so that their bytes are still in the cache. */
const SCANNED_CELLS = 2 ** 12;

export interface TypedOptions extends ColumnOptions {
  readonly keepsLabels?: boolean;
}

export class TypedTable {
  readonly format: string;
  readonly headings: readonly Heading[];
  readonly columns: readonly TypedColumn[];
  private readonly lines: LineReader;
  private readonly survey: Survey;
  private readonly numbers: RowParser;
  private readonly body: Body;
  private readonly readers: readonly Column[];
  /** Indices of the columns known to hold numbers from the start, and of those read as text. */
  private readonly numeric: readonly number[];
  private textual: readonly number[] = [];
  private slots = new Int32Array(0);
  private spans = new Int32Array(0);
  /** Rows to scan at a time. It shrinks when rows have to be given back. */
  private batch = 1;
  private first?: ColumnBlock;
  private hasEnded = false;

  constructor(
    text: Input,
    private readonly options: TypedOptions,
    private readonly onNote: OnNote,
  ) {
    this.lines = new LineReader(text, { footer: options.footer });
    const expected = expectedNames(options);
    this.survey = surveyTable(this.lines, { ...options, expected }, onNote);
    this.format = this.survey.format;
    const { layout, sample, rows } = this.survey;
    const blank = new Set(layout.blank);
    const places = Array.from({ length: layout.width }, (_, j) => j).filter((j) => !blank.has(j));
    const choice = chooseHeadings(headingsOf(places, layout.names), options);
    const plans = planColumns(this.survey, choice, options, onNote);
    this.headings = choice.chosen;

    this.numeric = [...plans.keys()].filter((k) => plans[k].kind === 'number');
    const cells = this.numeric.map((k) => plans[k].place);
    this.numbers = new RowParser(layout, cells, sample, rows.delimiter, options, onNote);
    this.body = new Body(this.survey, this.numbers, onNote);
    const { dateOrder, keepsLabels = false } = options;
    const context = { numbers: this.numbers, dateOrder, keepsLabels, onNote, levelBytes: 0 };
    this.readers = plans.map((plan) => new Column(plan, context));

    this.assignSlots();
    const first = this.read(Math.min(JUDGED_ROWS, JUDGED_ENTRIES / plans.length));
    for (const [k, reader] of this.readers.entries()) {
      const place = (i: number): string => placeOf(layout, first.lines[i], reader.plan.place);
      reader.settle(first.values.column(k), place, this.hasEnded ? 'none' : 'more');
    }
    this.assignSlots();
    this.first = first;
    this.columns = this.readers.map((reader) => reader.description);
  }

  *blocks(): Generator<ColumnBlock, undefined> {
    while (this.first || !this.hasEnded) {
      const block = this.first ?? this.read(1);
      this.first = undefined;
      this.fillMissing(block);
      if (block.lines.length > 0) yield block;
    }
    this.body.report();
    this.numbers.incomplete.report(this.onNote);
    if (this.lines.isWestern && !this.options.encoding) this.onNote(NOT_UTF8);
  }

  /** Plain numbers go straight to their column. Amounts, like all else, are read from their text. */
  private assignSlots(): void {
    const { readers, survey } = this;
    const textual: number[] = [];
    this.slots = this.numbers.syntax.slots.slice();
    for (const [k, { kind, plan }] of readers.entries()) {
      const isPlain =
        plan.kind === 'number' &&
        !survey.sample.some(({ cells }) => amountIn(cells[plan.place] ?? ''));
      this.slots[plan.place] = isPlain ? k : kind === 'label' ? ANY_TEXT : KEPT_TEXT;
      if (!isPlain && kind !== 'label') textual.push(k);
    }
    this.textual = textual.sort((a, b) => readers[a].plan.place - readers[b].plan.place);
    const stride = 1 + 2 * textual.length;
    this.spans = new Int32Array(stride * Math.ceil((2 * SCANNED_CELLS) / stride));
  }

  private read(leastRows: number): ColumnBlock {
    const { lines, readers, body } = this;
    const wanted = Math.max(leastRows, Math.min(MOST_ROWS, BLOCK_ENTRIES / readers.length));
    // A short file needs no full block. An odd height keeps columns out of each other's cache lines.
    const height =
      Math.floor(Math.min(wanted, (lines.text.size ?? Infinity) / readers.length + 1)) | 1;
    const block = { values: new Matrix(height, readers.length), lines: new Float64Array(height) };
    // A row without a number may be a remark or a header, which the kernel cannot judge.
    const canScan = this.survey.rows instanceof DelimitedRows && this.numeric.length > 0;
    let filled = 0;
    while (filled < height) {
      const scanned = canScan && body.isCaughtUp ? this.scan(block, filled) : 0;
      filled += scanned;
      if (scanned > 0) continue;
      const row = body.next();
      if (!row) break;
      this.parse(row, block, filled++);
    }
    if (filled === height) return block;
    this.hasEnded = true;
    const values = stackRows([view(block.values, 0, 0, filled)]);
    return { values: asReal(values), lines: block.lines.slice(0, filled) };
  }

  /** Fills rows from `start` on, as long as there is nothing to decide. Returns how many. */
  private scan({ values, lines: rowLines }: ColumnBlock, start: number): number {
    const { lines, slots, spans, textual } = this;
    const stride = 1 + 2 * textual.length;
    const most = Math.min(this.batch, spans.length / stride, values.rows - start);
    const syntax: RowSyntax = { ...this.numbers.syntax, slots, spans, allowsMissing: true };
    const firstLine = lines.line + 1;
    const found = lines.scan(syntax, view(values, start, 0, most));
    let taken = 0;
    for (; taken < found && this.takeTexts(values, start + taken, stride * taken); taken++) {
      rowLines[start + taken] = firstLine + taken;
    }
    if (taken < found) lines.unscan(found - taken, spans[stride * taken]);
    this.batch = Math.min(2 * (taken < found ? taken : this.batch) + 1, spans.length);
    return taken;
  }

  /** Completes row i from the spans at `offset`. False if it has a misfit, or no number. */
  private takeTexts({ data, rows }: Matrix, i: number, offset: number): boolean {
    const { lines, spans, textual, readers, numeric } = this;
    for (let t = 0; t < textual.length; t++) {
      const span = offset + 2 * t + 1;
      const value = readers[textual[t]].valueAt(lines, spans[span], spans[span + 1]);
      if (value === MISFIT) return false;
      data[i + textual[t] * rows] = value;
    }
    for (let t = 0; t < numeric.length; t++) {
      if (!Number.isNaN(data[i + numeric[t] * rows])) return true;
    }
    return false;
  }

  private parse(row: Row, { values, lines }: ColumnBlock, i: number): void {
    this.numbers.checkWidth(row);
    for (const [k, reader] of this.readers.entries()) {
      const { place, kind } = reader.plan;
      const value = reader.value(row.cells[place]);
      if (value === MISFIT) {
        const { layout, taken } = this.survey;
        const mayBeHeader = row === taken[0] && !layout.names;
        const cure = mayBeHeader
          ? `; give ${option('header', true)} if the line is a header`
          : undefined;
        throw reader.misfit(placeOf(layout, row.line, place), row.cells[place], cure);
      }
      if (kind === 'number') this.numbers.checkNotSplit(row, place);
      values.data[i + k * values.rows] = value;
    }
    lines[i] = row.line;
  }

  private fillMissing({ values, lines }: ColumnBlock): void {
    const { missing } = this.options;
    if (typeof missing !== 'number') return;
    const filled = new Uint8Array(lines.length);
    for (const [k, { kind }] of this.columns.entries()) {
      if (kind !== 'number') continue;
      values.column(k).forEach((value, i, column) => {
        if (Number.isNaN(value)) [column[i], filled[i]] = [missing, 1];
      });
    }
    filled.forEach((isFilled, i) => isFilled && this.numbers.incomplete.add(lines[i]));
  }
}

function expectedNames({ like, target }: ColumnOptions): string[] {
  if (like)
    return like.map(({ name }) => name).filter((name) => !/(^|\()column \d+\)?$/.test(name));
  if (typeof target === 'string') return [target];
  return [];
}
