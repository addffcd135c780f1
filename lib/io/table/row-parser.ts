import type { DenseMatrix } from '../../core/block';
import { widthOf } from '../../core/complex/scalar';
import { describe, GinvError, misuse } from '../../core/errors';
import { ANY_TEXT, NOTHING, type RowSyntax } from '../../kernels/text';
import type { TableOptions } from '../contents';
import { badNumber } from '../text/decimal';
import { amountIn } from './amounts';
import { filledWidth, isMissing, isWord, type Row } from './cells';
import { numbersIn, partsOf } from './complex';
import { BLANKS } from './delimiter';
import { ImaginaryUnit } from './imaginary-unit';
import { type Layout, placeOf } from './layout';
import { type OnNote, option, Tally } from './notes';
import { isNumber, NumberStyle } from './numbers';
import { SUMMARY_WORDS } from './summaries';

const STOP_WORDS = `# % ${SUMMARY_WORDS}`;

/** Turns rows into numbers, and explains the cell that cannot be one. */
export class RowParser {
  /** Rows with a missing value, which were filled or dropped. */
  readonly incomplete: Tally;
  private readonly style: NumberStyle;
  private readonly slots: Int32Array;
  /** With no header to count the columns, `2,05` may be one number. */
  private readonly doubtsCommas: boolean;
  /** For each cell of a row, the first unit that was met in it: a currency, `%`, or '' for none. */
  private readonly units: (string | undefined)[] = [];
  private readonly told = new Set<string>();

  /**
   * @param columns The cell of a row that fills each column.
   * @param sample The first rows of data.
   */
  constructor(
    private readonly layout: Layout,
    private readonly columns: readonly number[],
    private readonly sample: readonly Row[],
    private readonly delimiter: string,
    private readonly options: Omit<TableOptions, 'columns'>,
    private readonly onNote: OnNote,
  ) {
    const { decimal, missing } = options;
    this.incomplete = new Tally((lines, count) =>
      missing === 'drop'
        ? `dropped ${count} row${count > 1 ? 's' : ''} with missing values, on ${lines}`
        : `took missing values as ${missing} on ${lines}`,
    );
    this.doubtsCommas = delimiter === ',' && !layout.names && !decimal && !options.delimiter;
    this.slots = new Int32Array(layout.width).fill(ANY_TEXT);
    for (const j of layout.blank) this.slots[j] = NOTHING;
    columns.forEach((j, column) => (this.slots[j] = column));

    const isLoneColumn =
      layout.width === 1 &&
      delimiter !== ',' &&
      !options.delimiter &&
      !sample.some(({ text }) => text.includes('"'));
    this.style = new NumberStyle(decimal, delimiter, isLoneColumn, onNote);
    for (const { cells } of sample) {
      for (const j of columns) this.style.learn(cells[j] ?? '');
    }
  }

  /** The rows that the scanning kernel may take, because `parse` would read them the same. */
  get syntax(): RowSyntax {
    const { mark = '', isGrouped } = this.style;
    return {
      slots: this.slots,
      delimiter: this.delimiter,
      decimal: mark,
      thousands: isGrouped ? (mark === '.' ? ',' : '.') : '',
      allowsQuotes: true,
      refusesLeadingZeros: this.doubtsCommas,
      stopWords: STOP_WORDS,
    };
  }

  /** Whether a plain number would be out of place in some column, which the kernel cannot know. */
  get hasPercentages(): boolean {
    return this.told.has('%');
  }

  /** The number in cell j of some row, or NaN. */
  value(cell: string, j: number): number {
    const plain = this.style.parse(cell);
    const amount = Number.isNaN(plain) ? amountIn(cell) : undefined;
    const value = amount ? this.style.parseAmount(amount) : plain;
    if (!Number.isFinite(value) || value === 0) return value;
    const unit = amount?.unit ?? '';
    const known = (this.units[j] ??= unit);
    // Accounts put the currency on some rows only. But 5 among percentages may be 5% or 500%.
    if (unit !== known && ((unit && known) || unit === '%' || known === '%')) return NaN;
    this.units[j] = known || unit;
    if (amount && (unit === '%' || unit === '') && !this.told.has(unit)) {
      this.told.add(unit);
      this.onNote(`took ${describe(cell)} as ${value}, and others like it`, 'guess');
    }
    return value;
  }

  /** Whether a row has the cells of a row of data, and a number in each that is wanted. */
  isComplete(row: Row): boolean {
    const { width } = this.layout;
    const fits = row.cells.length >= width && filledWidth(row) <= width;
    return fits && this.columns.every((j) => isNumber(row.cells[j]));
  }

  /** Writes row i of `block`. False if the row is dropped. */
  parse(row: Row, block: DenseMatrix, i: number, unit: ImaginaryUnit): boolean {
    const {
      columns,
      options: { missing },
    } = this;
    const { cells } = row;
    const width = widthOf(block);
    let isComplete = true;
    for (let column = 0; column < columns.length; column++) {
      const j = columns[column];
      if (j >= cells.length) continue;
      const parts = width === 2 ? unit.partsIn(cells[j]) : undefined;
      let value = parts ? this.style.parse(parts.re ?? '0') : this.value(cells[j], j);
      let imaginary = parts ? this.style.parse(parts.im) : 0;
      if (!Number.isFinite(value) || !Number.isFinite(imaginary)) {
        if (missing === undefined || !isMissing(cells[j])) throw this.badCell(row, j);
        isComplete = false;
        [value, imaginary] = [missing === 'drop' ? NaN : missing, 0];
      }
      this.checkNotSplit(row, j);
      const p = width * (i + column * block.rows);
      block.data[p] = value;
      if (width === 2) block.data[p + 1] = imaginary;
      if (parts && parts.re === undefined) this.checkNotTorn(row, j);
    }
    this.checkWidth(row);
    if (!isComplete) this.incomplete.add(row.line);
    return isComplete || missing !== 'drop';
  }

  checkWidth(row: Row): void {
    const { width, widthLine, blank } = this.layout;
    const { line, cells } = row;
    const stray = blank.find((j) => cells[j] && this.slots[j] === NOTHING);
    if (stray !== undefined) {
      const expected = 'an empty cell, as in the rows above';
      throw misuse(
        'ERR_PARSE',
        `line ${line}, cell ${stray + 1}`,
        expected,
        describe(cells[stray]),
      );
    }
    const found = cells.length < width ? cells.length : Math.max(width, filledWidth(row));
    if (found === width) return;
    const place = `line ${line}, cell ${Math.min(found, width) + 1}`;
    const kind = this.columns.length === width ? 'number' : 'cell';
    const expected = `${width} ${kind}${width > 1 ? 's' : ''} in the row, as on line ${widthLine}`;
    const isFirst = widthLine === this.sample[0].line && row === this.sample[1];
    const hint = isFirst
      ? `; if line ${widthLine} is a title, give ${option('skip', widthLine)}`
      : '';
    throw misuse('ERR_PARSE', place, expected, `${found}${hint}`);
  }

  checkNotSplit({ line, cells }: Row, j: number): void {
    if (!this.doubtsCommas || !/^0\d/.test(cells[j]) || !/^[+-]?\d+$/.test(cells[j - 1])) return;
    const doubt = `${describe(`${cells[j - 1]},${cells[j]}`)} may be one number or two`;
    const remedy = `choose with ${option('decimal')} for one or ${option('delimiter', ',')} for two`;
    throw new GinvError('ERR_PARSE', `line ${line}, cell ${j + 1}: ${doubt}; ${remedy}`);
  }

  /** C's `%f %+fi` writes one number as MATLAB writes two. */
  private checkNotTorn({ line, cells }: Row, j: number): void {
    if (this.delimiter !== BLANKS || cells[j][0] !== '+' || !isNumber(cells[j - 1] ?? '')) return;
    const doubt = `${describe(`${cells[j - 1]} ${cells[j]}`)} may be one number or two`;
    const remedy = 'leave out the space for one, or the plus for two';
    throw new GinvError('ERR_PARSE', `line ${line}, cell ${j + 1}: ${doubt}; ${remedy}`);
  }

  /** Why `value` refused a cell that is a number. */
  explain(cell: string, j: number): string {
    const amount = amountIn(cell);
    const value = amount ? this.style.parseAmount(amount) : this.style.parse(cell);
    if (Number.isNaN(value)) return this.style.explain(cell);
    if (!Number.isFinite(value)) return '';
    const known = this.units[j];
    return `, but the cells above are ${known ? `in ${known}` : 'not percentages'}`;
  }

  private badCell(row: Row, j: number): GinvError {
    const [place, cell] = [placeOf(this.layout, row.line, j), row.cells[j]];
    if (!partsOf(cell) || isMissing(cell)) return badNumber(place, cell, this.remedy(row, j));
    const part = numbersIn(cell).find((text) => !Number.isFinite(this.style.parse(text)));
    if (part !== undefined)
      return badNumber(place, part, isNumber(part) ? this.explain(part, j) : '');
    const asNumber = `; if it is imaginary, write it with two parts, as in 0+1i`;
    return badNumber(place, cell, this.remedy(row, j) + asNumber);
  }

  private remedy(row: Row, j: number): string {
    const { sample, layout, options } = this;
    const cell = row.cells[j];
    const mayBeHeader = row === sample[0] && !layout.header && options.header === undefined;
    const asHeader = mayBeHeader ? `, or ${option('header', true)} if the line is a header` : '';
    if (isMissing(cell)) {
      return `; give ${option('missing')} a value to fill in, or drop to leave out such rows${asHeader}`;
    }
    if (isNumber(cell)) return this.explain(cell, j);
    if (!sample.some(({ cells }) => isNumber(cells[j] ?? ''))) {
      const asLabels =
        j === 0 && layout.width > 1
          ? `give ${option('rowLabels', true)} if these are labels, or `
          : '';
      return layout.width > 1
        ? `; ${asLabels}choose the columns to read with ${option('columns')}`
        : '';
    }
    if (row === sample[0] && !layout.header) {
      return `; give ${option('skip', row.line)} if the line is a title${asHeader}`;
    }
    if (j > 0 || !isWord(cell)) return '';
    return `; give ${option('rowLabels', true)} if the column holds labels, or ${option('skip')} or ${option('footer')} to leave out lines at an end`;
  }
}
