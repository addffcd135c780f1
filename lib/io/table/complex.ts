// Complex numbers in cells: `1.5+2i`, `1 + 2i`, `2i`, `-i`, NumPy's `(1.5+2j)`, Julia's `1 + 2im`.

import { plainMinus } from '../text/decimal';

/** The text of each part. Which of the marks is the decimal one is the table's business. */
export interface Parts {
  /** Missing in `2i`. */
  readonly re?: string;
  /** With its sign. It is 1 where only the unit is written. */
  readonly im: string;
  readonly unit: string;
  readonly isSigned: boolean;
  readonly hasDigits: boolean;
}

const DIGITS = String.raw`[.,]?\d[\d.,]{0,999}(?:[eEdD][+-]?\d{1,9})?`;
const PART = `(?:${DIGITS}|[Ii]nf|nan|NaN)`;
const GAP = '[ \\t]{0,32}';
/** NumPy once wrote `1+-2j`. */
const SIGN = String.raw`\+ ?-|[+-]`;
const UNIT = String.raw`\*?(im|i|j)`;
const COMPLEX = new RegExp(
  `^(?:([+-]?${PART})${GAP}(${SIGN})${GAP}(${PART})?|([+-]?)(${DIGITS})?)${UNIT}$`,
);
const SPACED_SIGN = new RegExp(
  String.raw`(?<=[\d.]|Inf|NaN)${GAP}([+-])[ \t]{1,32}(?=${PART}?${UNIT}(?![^\s,;)\]]))`,
  'g',
);

export function partsOf(cell: string): Parts | undefined {
  // This is asked of every cell of a real table, several times.
  const last = cell[cell.length - 1];
  if (last !== 'i' && last !== 'j' && last !== 'm' && last !== ')') return undefined;
  const match = COMPLEX.exec(plainMinus(/^\((.*)\)$/.exec(cell)?.[1] ?? cell));
  if (!match) return undefined;
  const [, re, between, second, ownSign, only, unit] = match;
  const [sign, digits] = re === undefined ? [ownSign, only] : [between, second];
  if (digits === undefined && (cell.includes('*') || unit === 'im')) return undefined;
  const im = `${sign.endsWith('-') ? '-' : ''}${digits ?? 1}`;
  return { re, im, unit, isSigned: sign !== '', hasDigits: digits !== undefined };
}

/** The numbers that are written in a cell. */
export function numbersIn(cell: string): string[] {
  const parts = partsOf(cell);
  return parts ? [parts.re ?? '0', parts.im] : [cell];
}

/** As in `1+2i`, which no name resembles. */
export function hasTwoParts(cell: string): boolean {
  const parts = partsOf(cell);
  return parts?.re !== undefined && parts.hasDigits;
}

/** Makes `1 + 2i` one word. As in MATLAB, `1 -2i` stays two. */
export function closeUp(text: string): string {
  return /[+-][ \t]/.test(text) ? text.replace(SPACED_SIGN, '$1') : text;
}
