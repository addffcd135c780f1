import { describe } from '../../core/errors';
import { parseDecimal, plainMinus } from '../text/decimal';
import { type Amount, amountIn, valueOf } from './amounts';
import { hasTwoParts, numbersIn, partsOf } from './complex';
import { type OnNote, option } from './notes';

export type Mark = '.' | ',';

const OTHER: Record<Mark, Mark> = { '.': ',', ',': '.' };
const NAMES: Record<Mark, string> = { '.': 'point', ',': 'comma' };
/** Thousands, as written beside each decimal mark. */
const GROUPED: Record<Mark, RegExp> = {
  '.': /^[+-]?[1-9]\d{0,2}((,\d{3}){1,9}|( \d{3}){1,9})(\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}((\.\d{3}){1,9}|( \d{3}){1,9})(,\d*)?$/,
};
/** No-break and thin spaces and apostrophes can mean nothing else. */
const PLAINLY_GROUPED = /^[+-]?\d{1,3}([\u00a0\u202f\u2009'’]\d{3}){1,9}([.,]\d*)?$/;

function tidy(cell: string): string {
  const text = plainMinus(cell);
  return PLAINLY_GROUPED.test(text) ? text.replace(/[^\d.,+-]/g, '') : text;
}

/** The value of a cell where `mark` is the decimal mark, or NaN. */
export function valueWith(mark: Mark, cell: string): number {
  let text = tidy(cell);
  if (GROUPED[mark].test(text)) text = text.replaceAll(OTHER[mark], '').replaceAll(' ', '');
  return text.includes(OTHER[mark]) ? NaN : parseDecimal(text.replace(',', '.'));
}

const digitsOf = (cell: string): string => amountIn(cell)?.digits ?? cell;

/** Whether a cell is a number, an amount or a sum such as `1+2i`, with either decimal mark. */
export function isNumber(cell: string): boolean {
  if (hasTwoParts(cell)) return numbersIn(cell).every(isNumber);
  const digits = digitsOf(cell);
  return !Number.isNaN(valueWith('.', digits)) || !Number.isNaN(valueWith(',', digits));
}

/** Currencies whose users all write a decimal point. */
const WITH_POINT = /^((US|CA?|AU?|NZ|HK)?\$|[£¥₹]|USD|GBP|JPY)$/;

/** How one table writes its numbers: as the caller says, or else as its own cells show. */
export class NumberStyle {
  mark?: Mark;
  /** Whether thousands are known to be grouped, so that `1,234` is not in doubt. */
  isGrouped: boolean;

  /** @param isLoneColumn Then an unquoted comma may as well separate cells, and shows nothing. */
  constructor(
    private readonly given: Mark | undefined,
    private readonly delimiter: string,
    private readonly isLoneColumn: boolean,
    private readonly onNote: OnNote,
  ) {
    this.mark = given;
    this.isGrouped = given !== undefined;
  }

  /** Learns from a cell that only one of the marks can explain. */
  learn(text: string): void {
    if (partsOf(text)) return numbersIn(text).forEach((part) => this.learn(part));
    const cell = digitsOf(text);
    if (this.given || !/[.,]/.test(cell) || (this.isLoneColumn && cell.includes(','))) return;
    const [isPoint, isComma] = [valueWith('.', cell), valueWith(',', cell)].map(Number.isFinite);
    if (isPoint === isComma) return;
    const mark = isPoint ? '.' : ',';
    if (!this.mark && isComma)
      this.onNote(`took the comma as the decimal mark, from ${describe(cell)}`);
    if ((this.mark ??= mark) !== mark || this.isGrouped) return;
    // `1 234.5` may be two cells. Between commas, `"1,234"` was quoted for the sake of thousands.
    const showsGroups = GROUPED[mark].test(tidy(cell)) && !(isPoint && cell.includes(' '));
    this.isGrouped = showsGroups || (isPoint && this.delimiter === ',' && !this.isLoneColumn);
  }

  /** NaN if the cell is not a number, or if it is not certain which. */
  parse(cell: string): number {
    const plain = parseDecimal(cell);
    if (!Number.isNaN(plain) && (this.mark === '.' || !cell.includes('.'))) return plain;
    this.learn(cell);
    const text = tidy(cell);
    // With nothing to say otherwise, 1.234 is what it is to a program.
    if (!this.mark && text.includes('.') && !Number.isNaN(parseDecimal(text))) {
      this.mark = '.';
      const remedy = `if it groups thousands, give ${option('decimal', ',')}`;
      if (this.delimiter === ';')
        this.onNote(`took the point in ${describe(cell)} as decimal; ${remedy}`, 'guess');
    }
    const mark = this.mark ?? '.';
    return this.isGrouped || !GROUPED[mark].test(text) ? valueWith(mark, text) : NaN;
  }

  /** Money is grouped as a rule, so `$1,500` is not in doubt. */
  parseAmount(amount: Amount): number {
    const { digits, unit } = amount;
    if (unit === '' || unit === '%') return valueOf(amount, this.parse(digits));
    if (!this.mark) this.learn(digits);
    const mark = this.mark ?? (WITH_POINT.test(unit) && this.delimiter !== ';' ? '.' : undefined);
    const value = valueWith(mark ?? '.', digits);
    return mark || value === valueWith(',', digits) ? valueOf(amount, value) : NaN;
  }

  /** Why a cell that looks like a number was refused, and what settles it. */
  explain(text: string): string {
    const cell = digitsOf(text);
    const [point, comma] = [valueWith('.', cell), valueWith(',', cell)];
    const choice = `${option('decimal', '.')} or ${option('decimal', ',')}`;
    if (point === comma) {
      return `, which may be one number or several; choose with ${option('decimal')} or ${option('delimiter', 'space')}`;
    }
    if (!Number.isNaN(point + comma)) {
      return `, which may be ${point} or ${comma}; choose with ${choice}`;
    }
    const own = Number.isNaN(point) ? ',' : '.';
    if (this.given) return `, but the decimal mark was given as a ${NAMES[this.given]}`;
    if (this.mark && this.mark !== own) {
      return `, but other cells have a decimal ${NAMES[this.mark]}; ${option('decimal')} sets one for all`;
    }
    return `, which may be one number or several; choose with ${option('decimal', own)} or ${option('delimiter')}`;
  }
}
