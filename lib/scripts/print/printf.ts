// The templates of `fprintf` and `sprintf`.
import { misuse } from '../../core/errors';
import type { Value } from '../numbl/types';
import { columnsOfText, isChar, kindOf, numbersOf } from '../numbl/values';

const CONVERSION = /%([-+ #0]*)(\*|\d*)(?:\.(\*|\d*))?[lh]?([diuoxXfFeEgGcs%])/g;
const ESCAPES: Record<string, string> = {
  ...{ n: '\n', t: '\t', r: '\r', a: '\x07', b: '\b', f: '\f', v: '\v' },
  ...{ '\\': '\\', '"': '"', "'": "'" },
};
/** JavaScript gives no more digits than this. */
const MOST_DIGITS = 100;

/** An empty argument is '', and takes a conversion as any other does. */
type Item = number | string;

export function sprintf(template: string, args: readonly Value[]): string {
  return fill(template, args.flatMap(itemsOf));
}

function itemsOf(value: Value): Item[] {
  if (typeof value === 'string') return [value];
  if (typeof value === 'object' && value.kind === 'string_array') return value.data;
  if (isChar(value)) return [value.shape ? columnsOfText(value).join('') : value.value];
  const numbers = numbersOf(value);
  if (!numbers) throw misuse('ERR_TYPE', 'argument', 'numbers or text to print', kindOf(value));
  return numbers.data.length === 0 ? [''] : Array.from(numbers.data);
}

/** The template is used again while items remain, and stops at a conversion that has none. */
export function fill(template: string, items: Item[]): string {
  const conversions = [...template.matchAll(CONVERSION)];
  let next = 0;
  function take(letter: string): Item {
    const item = items[next++] ?? '';
    if (typeof item === 'number' || letter === 's' || item === '') return item;
    if (item.length > 1) items[--next] = item.slice(1);
    return item.charCodeAt(0);
  }
  const size = (field: string): number => Number(field === '*' ? take('d') : field);

  let text = '';
  do {
    let from = 0;
    for (const { 0: whole, 1: flags, 2: width, 3: precision, 4: letter, index } of conversions) {
      text += unescaped(template.slice(from, index));
      from = index + whole.length;
      if (letter === '%') text += '%';
      else if (next >= items.length && items.length > 0) return text;
      else {
        const columns = size(width);
        const digits = precision === undefined ? undefined : size(precision);
        text += convert(
          columns < 0 ? `${flags}-` : flags,
          Math.abs(columns),
          digits,
          letter,
          take(letter),
        );
      }
    }
    text += unescaped(template.slice(from));
  } while (next < items.length && conversions.some((conversion) => conversion[4] !== '%'));
  return text;
}

function unescaped(text: string): string {
  return text.replace(/\\(?:x([\da-f]{1,2})|([0-7]{1,3})|(.))/gi, (whole, hex, octal, letter) =>
    letter ? (ESCAPES[letter] ?? whole) : String.fromCharCode(parseInt(hex ?? octal, hex ? 16 : 8)),
  );
}

function convert(
  flags: string,
  width: number,
  precision: number | undefined,
  letter: string,
  item: Item,
): string {
  const padded = (text: string): string =>
    flags.includes('-') ? text.padEnd(width) : text.padStart(width);
  if (typeof item === 'string') return padded(item.slice(0, precision));
  if ('cs'.includes(letter) && Number.isInteger(item) && item >= 0 && item <= 0x10ffff) {
    return padded(String.fromCodePoint(item));
  }
  const sign = item < 0 ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
  if (!Number.isFinite(item)) return padded(sign + (Number.isNaN(item) ? 'NaN' : 'Inf'));
  const x = Math.abs(item);
  const isWhole = Number.isInteger(x) && x < 2 ** 63 && (item >= 0 || 'di'.includes(letter));
  let digits: string;
  if ('diuoxX'.includes(letter) && isWhole) {
    const base = letter === 'o' ? 8 : 'xX'.includes(letter) ? 16 : 10;
    digits = BigInt(x)
      .toString(base)
      .padStart(precision ?? 0, '0');
  } else if ('fF'.includes(letter)) digits = fixed(x, precision ?? 6);
  else if ('eE'.includes(letter)) digits = exponential(x, precision ?? 6);
  else digits = general(x, precision ?? 6, flags.includes('#') ? 'kept' : 'dropped');
  if ('XEG'.includes(letter)) digits = digits.toUpperCase();
  const lead = Object.is(item, -0) && !'diu'.includes(letter) ? '-' : sign;
  const hasZeros = flags.includes('0') && !flags.includes('-');
  return padded(lead + (hasZeros ? digits.padStart(width - lead.length, '0') : digits));
}

/** C's `%.nf` for x ≥ 0. */
export function fixed(x: number, decimals: number): string {
  if (x >= 1e21) return BigInt(x) + (0).toFixed(Math.min(decimals, MOST_DIGITS)).slice(1);
  return tiesToEven((count) => x.toFixed(count), decimals);
}

/** C's `%.ne` for x ≥ 0. */
export function exponential(x: number, decimals: number): string {
  return tiesToEven((count) => x.toExponential(count), decimals).replace(/e(.)(\d)$/, 'e$10$2');
}

/** C's `%.ng` for x ≥ 0. */
export function general(x: number, digits: number, zeros: 'kept' | 'dropped' = 'dropped'): string {
  const count = Math.max(digits, 1);
  const scientific = exponential(x, count - 1);
  const power = Number(scientific.split('e')[1]);
  const text = power < -4 || power >= count ? scientific : fixed(x, count - 1 - power);
  return zeros === 'kept' ? text : text.replace(/(\.\d*?)0*(e|$)/, '$1$2').replace(/\.(e|$)/, '$1');
}

/** JavaScript rounds a tie upward, and C to the even digit. */
function tiesToEven(write: (decimals: number) => string, decimals: number): string {
  const tie = /^(.*[02468])\.?50{29}(e.*)?$/.exec(write(Math.min(decimals + 30, MOST_DIGITS)));
  return tie && decimals + 30 <= MOST_DIGITS
    ? tie[1] + (tie[2] ?? '')
    : write(Math.min(decimals, MOST_DIGITS));
}
