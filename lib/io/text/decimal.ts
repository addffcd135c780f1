// Correctly rounded decimal numbers, straight from bytes.
//
// A number is w·10^e with w whole. Where w and 10^|e| are both exact doubles, one operation rounds
// correctly (Clinger). Otherwise the product is formed in doubled precision, which settles the
// rounding unless it falls almost on a tie. What remains goes to the engine's own conversion.

import { describe, type GinvError, misuse } from '../../core/errors';

const [PLUS, MINUS, POINT, ZERO] = Buffer.from('+-.0');
const [LETTER_D, LETTER_E] = Buffer.from('de');
const LOWER_CASE = 0x20;

/** Whole numbers of this many digits are exact. */
const EXACT_DIGITS = 15;
const EXACT_POWERS = Float64Array.from({ length: 23 }, (_, e) => Number(`1e${e}`));
/** Up to here nothing in the doubled-precision product overflows or underflows. */
const MAX_EXPONENT = 250;
/** Well above that product's relative error, which is a few times 2⁻¹⁰⁶. */
const MARGIN = 2 ** -96;

/** Reads numbers such as `-1.5`, `.5e3` and Fortran's `1D3`. */
export class DecimalParser {
  /** The position just after the number last read. */
  end = 0;

  constructor(private readonly bytes: Buffer) {}

  /** The number that begins at `start`, or NaN if none does. */
  parse(start: number): number {
    const { bytes } = this;
    let p = start;
    const isNegative = bytes[p] === MINUS;
    if (isNegative || bytes[p] === PLUS) p++;

    // w = head·10^tailDigits + tail
    const first = p;
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let point = -1;
    for (; p < bytes.length; p++) {
      const digit = bytes[p] - ZERO;
      if (digit < 0 || digit > 9) {
        if (bytes[p] !== POINT || point >= 0) break;
        point = p;
      } else if (head < 1e14) {
        head = 10 * head + digit;
      } else {
        tail = 10 * tail + digit;
        tailDigits++;
      }
    }
    if (p - first === (point < 0 ? 0 : 1)) return NaN;

    this.end = p;
    const e = this.exponent() - (point < 0 ? 0 : p - point - 1);
    let value = scale(head, tail, tailDigits, e);
    if (Number.isNaN(value)) value = this.convertSlowly(first);
    return isNegative ? -value : value;
  }

  /** Moves `end` past an exponent, if one follows. */
  private exponent(): number {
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

  private convertSlowly(first: number): number {
    if (this.end - first > 1e6) return NaN;
    return Number(this.bytes.toString('latin1', first, this.end).replace(/d/i, 'e'));
  }
}

/** (head·10^tailDigits + tail)·10^e correctly rounded, or NaN where that cannot be proved. */
function scale(head: number, tail: number, tailDigits: number, e: number): number {
  if (tailDigits === 0 && Math.abs(e) < EXACT_POWERS.length) {
    return e < 0 ? head / EXACT_POWERS[-e] : head * EXACT_POWERS[e];
  }
  if (tailDigits > EXACT_DIGITS || Math.abs(e) > MAX_EXPONENT) return NaN;

  const shifted = head * EXACT_POWERS[tailDigits];
  const w = shifted + tail;
  const wLow = shifted - w + tail + productError(head, EXACT_POWERS[tailDigits], shifted);

  const k = 2 * (e + MAX_EXPONENT);
  if (powers[k] === 0) powers.set(powerOfTen(e), k);
  const high = w * powers[k];
  const low = productError(w, powers[k], high) + (w * powers[k + 1] + wLow * powers[k]);

  const above = high + (low + high * MARGIN);
  const below = high + (low - high * MARGIN);
  return above === below ? above : NaN;
}

/** a·b − product exactly, where product is a·b rounded (Dekker). */
function productError(a: number, b: number, product: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function upperHalf(x: number): number {
  const spread = (2 ** 27 + 1) * x;
  return spread - (spread - x);
}

/** Pairs from {@link powerOfTen}, filled in as they are needed. */
const powers = new Float64Array(2 * (2 * MAX_EXPONENT + 1));

/** 10^e as the sum of two doubles. */
function powerOfTen(e: number): [number, number] {
  const power = 10n ** BigInt(Math.abs(e));
  const shift = e < 0 ? BigInt(power.toString(2).length + 128) : 0n;
  const scaled = e < 0 ? (1n << shift) / power : power;
  const high = Number(scaled);
  const unit = Number(1n << shift);
  return [high / unit, Number(scaled - BigInt(high)) / unit];
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;
const NOT_FINITE = /^[+-]?(nan|inf|infinity)$/i;

/** The same grammar for text that is already a string. NaN if it is not a number. */
export function parseDecimal(text: string): number {
  if (!DECIMAL.test(text)) return NaN;
  const value = Number(text);
  return Number.isNaN(value) ? Number(text.replace(/d/i, 'e')) : value;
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
