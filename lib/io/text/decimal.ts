// Decimal numbers in text. The rounding is the engine's, except where one exact operation does it.

import { describe, type GinvError, misuse } from '../../core/errors';

const [PLUS, MINUS, POINT, ZERO] = Buffer.from('+-.0');
const [LETTER_D, LETTER_E] = Buffer.from('de');
const LOWER_CASE = 0x20;

const EXACT_POWERS = Float64Array.from({ length: 23 }, (_, e) => Number(`1e${e}`));
const MOST_BYTES = 1e6;
/** Bytes are decoded this many at a time, since that costs more per call than per byte. */
const WINDOW_BYTES = 4096;

/** Reads numbers such as `-1.5`, `.5e3` and Fortran's `1D3`. */
export class DecimalParser {
  /** The position just after the number last read. */
  end = 0;
  /** That number is ±whole·10^exponent. */
  private whole = 0;
  private exponent = 0;
  private window = '';
  private windowStart = 0;

  constructor(private readonly bytes: Buffer) {}

  /** Whether a number begins at `start`. */
  scan(start: number): boolean {
    const { bytes } = this;
    const first = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
    let p = first;
    let whole = 0;
    let point = -1;
    for (; p < bytes.length; p++) {
      const digit = bytes[p] - ZERO;
      if (digit >= 0 && digit <= 9) whole = 10 * whole + digit;
      else if (bytes[p] === POINT && point < 0) point = p;
      else break;
    }
    if (p - first === (point < 0 ? 0 : 1)) return false;
    this.end = p;
    this.whole = whole;
    this.exponent = this.readExponent() - (point < 0 ? 0 : p - point - 1);
    return this.end - first <= MOST_BYTES;
  }

  /** The number that begins at `start`, or NaN if none does. */
  parse(start: number): number {
    if (!this.scan(start)) return NaN;
    const { bytes, whole, exponent, end } = this;
    if (whole < 2 ** 53 && Math.abs(exponent) < EXACT_POWERS.length) {
      const value = exponent < 0 ? whole / EXACT_POWERS[-exponent] : whole * EXACT_POWERS[exponent];
      return bytes[start] === MINUS ? -value : value;
    }
    if (start < this.windowStart || end > this.windowStart + this.window.length) {
      this.window = bytes.toString('latin1', start, end + WINDOW_BYTES);
      this.windowStart = start;
    }
    return toNumber(this.window.slice(start - this.windowStart, end - this.windowStart));
  }

  /** Moves `end` past an exponent, if one follows. */
  private readExponent(): number {
    const { bytes } = this;
    let p = this.end;
    const letter = bytes[p++] | LOWER_CASE;
    if (letter !== LETTER_E && letter !== LETTER_D) return 0;
    const isNegative = bytes[p] === MINUS;
    if (isNegative || bytes[p] === PLUS) p++;
    let e = 0;
    while (bytes[p] >= ZERO && bytes[p] <= ZERO + 9) {
      e = 10 * e + bytes[p++] - ZERO;
      this.end = p;
    }
    return isNegative ? 0 - e : e;
  }
}

function toNumber(decimal: string): number {
  const value = Number(decimal);
  return Number.isNaN(value) ? Number(decimal.replace(/d/i, 'e')) : value;
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;
const NOT_FINITE = /^[+-]?(nan|inf|infinity)$/i;

/** The same grammar for text that is already a string. NaN if it is not a number. */
export function parseDecimal(text: string): number {
  return DECIMAL.test(text) ? toNumber(text) : NaN;
}

/** Typeset text has a minus sign or an en dash where programs write a hyphen. */
export function plainMinus(text: string): string {
  return text.replace(/[−–]/g, '-');
}

/** The error for `text`, found at `place` where a finite number belongs. */
export function badNumber(place: string, text: string, hint = ''): GinvError {
  return NOT_FINITE.test(text) || Math.abs(parseDecimal(text)) === Infinity
    ? misuse('ERR_NOT_FINITE', place, 'a finite number', describe(text) + hint)
    : misuse('ERR_PARSE', place, 'a number', (text === '' ? 'nothing' : describe(text)) + hint);
}

/** The shortest text that reads back as exactly `value`. */
export function formatDecimal(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

/** The same for entry p, as `1.5` or `1.5+2i`. */
export function formatEntry(width: number, entries: Float64Array, p: number): string {
  if (width === 1) return formatDecimal(entries[p]);
  const imaginary = formatDecimal(entries[2 * p + 1]);
  return `${formatDecimal(entries[2 * p])}${imaginary.startsWith('-') ? '' : '+'}${imaginary}i`;
}
