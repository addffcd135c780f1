import { describe, misuse } from '../../core/errors';
import { allocateDense } from '../../core/memory';
import { badNumber, parseDecimal } from './decimal';
import type { LineReader } from './line-reader';

/** A Fortran format with one repeated field, such as `(16I5)` or `(1P,5D16.9)`. */
export interface Format {
  readonly text: string;
  readonly perLine: number;
  readonly width: number;
  /** Fortran takes this many digits as decimals in a field that has no point. */
  readonly decimals: number;
  /** Fortran divides a field that has no exponent by ten to this power. */
  readonly scale: number;
}

const FORMAT = /^\((?:([+-]?\d+)P,?)?([1-9]\d*)?(I|E[SN]?|[DFG])([1-9]\d*)(?:\.(\d+))?(?:E\d)?\)$/i;
/** Old compilers print a blank for an exponent's plus, and drop the letter of a long exponent. */
const FIELD = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ED] *([+-]?\d+)|([+-]\d+))?$/i;
const BETWEEN_NUMBERS = / +|(?<=[ED][+-]\d{2,3})(?=-)/i;
const MAX_LINE = 2 ** 16;

/** Reads a file as Fortran does: line by line, in fields of fixed width. */
export class CardReader {
  constructor(private readonly lines: LineReader) {}

  get place(): string {
    return this.lines.place;
  }

  /** The next line. Errors say that it should have held `what`. */
  card(what: string): string {
    const card = this.lines.next();
    if (card === undefined) {
      throw misuse('ERR_PARSE', `line ${this.lines.line + 1}`, what, 'the end of the file');
    }
    if (card.length > MAX_LINE) {
      throw misuse('ERR_PARSE', this.place, what, `a line of ${card.length} characters`);
    }
    return card.trimEnd();
  }

  /** The formats on the next line, of which there must be `count` or more. */
  formats(count: number): Format[] {
    const card = this.card('Fortran formats');
    const texts = card.replaceAll(' ', '').match(/\([^()]*\)/g) ?? [];
    if (texts.length < count) {
      throw misuse('ERR_PARSE', this.place, `${count} Fortran formats`, describe(card));
    }
    return texts.map((text) => {
      const match = FORMAT.exec(text);
      if (!match) {
        const expected = 'a format like (16I5) or (1P,4E20.12)';
        throw misuse('ERR_UNSUPPORTED', this.place, expected, describe(text));
      }
      const [, scale = 0, perLine = 1, letter, width, digits = 0] = match;
      const decimals = letter.toUpperCase() === 'I' ? 0 : +digits;
      return { text, perLine: +perLine, width: +width, decimals, scale: +scale };
    });
  }

  /** `count` numbers, starting on a new line. `check` sees each while its line is current. */
  numbers(
    what: string,
    count: number,
    format: Format,
    check?: (value: number, k: number) => void,
  ): Float64Array {
    if (count > (this.lines.text.size ?? Infinity)) {
      throw misuse('ERR_PARSE', this.place, `${count} ${what} to follow`, 'too short a file');
    }
    const numbers = allocateDense(count, 1);
    for (let k = 0; k < count;) {
      const card = this.card(`${count - k} more ${what}`);
      for (const field of this.split(card, Math.min(format.perLine, count - k), format)) {
        numbers[k] = this.parse(field, format);
        check?.(numbers[k], k);
        k++;
      }
    }
    return numbers;
  }

  private split(card: string, count: number, { width }: Format): string[] {
    // Some writers, SciPy among them, do not keep to the widths that they declare. But a short
    // last line with no line end has been cut off.
    const words = card.trimStart().split(BETWEEN_NUMBERS);
    const isEnded = !this.lines.isCutOff;
    if (isEnded && words.length === count && words.every((word) => FIELD.test(word))) return words;
    if (card.length < (isEnded ? (count - 1) * width + 1 : count * width)) {
      const expected = `${count} fields of width ${width}`;
      throw misuse('ERR_PARSE', this.place, expected, `${card.length} characters`);
    }
    return Array.from({ length: count }, (_, k) => card.slice(k * width, (k + 1) * width).trim());
  }

  private parse(field: string, { text, decimals, scale }: Format): number {
    const [, digits, lettered, bare] = FIELD.exec(field) ?? [];
    const exponent: string | undefined = lettered ?? bare;
    const value = parseDecimal(`${digits}e${exponent ?? 0}`);
    if (!Number.isFinite(value)) throw badNumber(this.place, field);
    // Readers in Fortran and in other languages disagree on these by powers of ten.
    const isRescaled = (decimals > 0 && !digits.includes('.')) || (scale !== 0 && !exponent);
    if (isRescaled && value !== 0) {
      const expected = `a point and an exponent, without which ${text} rescales a number`;
      throw misuse('ERR_PARSE', this.place, expected, describe(field));
    }
    return value;
  }
}
