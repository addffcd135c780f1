// Dates and times of day as days since 1970. A time without a zone counts as UTC.

import type { DateOrder } from './interface';

export const DATE_ORDERS: readonly DateOrder[] = ['dmy', 'mdy', 'ymd'];
export const DAY_MS = 86_400_000;

const CLOCK = String.raw`(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s?([ap]m)?\s?(?:Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?`;
const TIME = new RegExp(`^${CLOCK}$`, 'i');
const DATE_AND_TIME = new RegExp(String.raw`^(.+?)(?:T|,?\s)${CLOCK}$`, 'i');
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/;
const PACKED = /^((?:1[89]|20)\d\d)(\d\d)(\d\d)$/;
const YEAR_AND_MONTH = /^((?:1[6-9]|2[01])\d\d)[-/M](0[1-9]|1[0-2])$/;
const MONTH_AND_YEAR = /^(0?[1-9]|1[0-2])[-/]((?:1[6-9]|2[01])\d\d)$/;
const QUARTER = /^(?:(\d{4})[- :]?Q([1-4])|Q([1-4])[- ](\d{4}))$/i;
const IN_DIGITS = /^(\d\d?)([-/.])(\d\d?)\2(\d\d|\d{4})$/;
const DAY_FIRST = /^(?:(\d\d?)\.?[- ]?)?([a-z]{3,9})\.?,?[- ]?(\d\d|\d{4})$/i;
const MONTH_FIRST = /^([a-z]{3,9})\.?[- ](\d\d?)(?:,? |-)(\d{4})$/i;
const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
const LONGEST = 48;

/** NaN if the text is no date, or none in this order. */
export function parseDate(text: string, order?: DateOrder): number {
  if (text.length > LONGEST) return NaN;
  if (!text.includes(':') || QUARTER.test(text)) return dayOf(text, order);
  const both = DATE_AND_TIME.exec(text);
  const clock = both?.slice(2) ?? TIME.exec(text)?.slice(1);
  if (!clock) return NaN;
  return ((both ? dayOf(both[1], order) : 0) * DAY_MS + millisecondsOf(clock)) / DAY_MS;
}

export const isDate = (text: string): boolean =>
  DATE_ORDERS.some((order) => !Number.isNaN(parseDate(text, order)));

/** The orders that one could mean by a date in digits. None for one such as `2024-02-01`. */
export function ordersOf(text: string): readonly DateOrder[] {
  const match = IN_DIGITS.exec(text.split(/[\sT,]/, 1)[0]);
  if (!match) return [];
  const [, , separator, , last] = match;
  const fits = (order: DateOrder): boolean => !Number.isNaN(parseDate(text, order));
  // With points the day comes first everywhere, and with slashes a short year seldom does.
  if (separator === '.' && fits('dmy')) return ['dmy'];
  const orders = DATE_ORDERS.filter(fits);
  const isYearLast = last.length === 4 || (separator === '/' && orders.length > 1);
  return isYearLast ? orders.filter((order) => order !== 'ymd') : orders;
}

/** Whether the century of a date has to be guessed. */
export const hasShortYear = (text: string): boolean => !/\d{4}/.test(text) && !TIME.test(text);

function dayOf(text: string, order?: DateOrder): number {
  let m: RegExpExecArray | null;
  if ((m = YEAR_FIRST.exec(text))) return civilDay(m[1], +m[3], +m[4]);
  if ((m = IN_DIGITS.exec(text))) {
    if (order === 'ymd') return m[4].length === 2 ? civilDay(m[1], +m[3], +m[4]) : NaN;
    const [day, month] = order === 'mdy' ? [m[3], m[1]] : [m[1], m[3]];
    return order ? civilDay(m[4], +month, +day) : NaN;
  }
  if ((m = PACKED.exec(text))) return civilDay(m[1], +m[2], +m[3]);
  if ((m = YEAR_AND_MONTH.exec(text))) return civilDay(m[1], +m[2], 1);
  if ((m = MONTH_AND_YEAR.exec(text))) return civilDay(m[2], +m[1], 1);
  if ((m = QUARTER.exec(text))) return civilDay(m[1] ?? m[4], 3 * +(m[2] ?? m[3]) - 2, 1);
  if ((m = MONTH_FIRST.exec(text))) return civilDay(m[3], monthOf(m[1]), +m[2]);
  // `Jan-20` is how spreadsheets write a month, but `Jan 20` may be a day.
  if ((m = DAY_FIRST.exec(text)) && (m[1] || m[3].length === 4 || text.includes('-'))) {
    return civilDay(m[3], monthOf(m[2]), +(m[1] ?? 1));
  }
  return NaN;
}

const monthOf = (name: string): number =>
  MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;

/** A short year lies from 1969 to 2068, as in POSIX. */
function civilDay(digits: string, month: number, day: number): number {
  const year = digits.length > 2 ? +digits : +digits + (+digits < 69 ? 2000 : 1900);
  const time = Date.UTC(year, month - 1, day);
  const isInMonth = day >= 1 && (day <= 28 || time < Date.UTC(year, month));
  return year >= 100 && month >= 1 && month <= 12 && isInMonth ? time / DAY_MS : NaN;
}

function millisecondsOf(clock: readonly (string | undefined)[]): number {
  const [
    hourText = '',
    minutes = '',
    secondText = '0',
    half,
    sign,
    zoneHours = 0,
    zoneMinutes = 0,
  ] = clock;
  const seconds = Number(secondText.replace(',', '.'));
  if (+hourText > (half ? 12 : 24) || +minutes > 59 || seconds >= 61) return NaN;
  const hours = half ? (+hourText % 12) + (/^p/i.test(half) ? 12 : 0) : +hourText;
  const zone = (sign === '-' ? -1 : 1) * (60 * +zoneHours + +zoneMinutes);
  return 60_000 * (60 * hours + +minutes - zone) + Math.round(1e9 * seconds) / 1e6;
}

const [ZERO, COLON, POINT, SPACE, LETTER_T, LETTER_Z] = Buffer.from('0:. TZ');

/**
 * The milliseconds of ` 12:34:56` or `T12:34:56.789Z` after a date, straight from bytes, since
 * every timestamp may be a new one. NaN for any other form.
 */
export function plainClockAt(bytes: Buffer, start: number, end: number): number {
  const length = end - start - Number(bytes[end - 1] === LETTER_Z);
  const hasSeconds = length === 9 || (length === 13 && bytes[start + 9] === POINT);
  const isPlain =
    (bytes[start] === SPACE || bytes[start] === LETTER_T) &&
    bytes[start + 3] === COLON &&
    (length === 6 || (hasSeconds && bytes[start + 6] === COLON));
  if (!isPlain) return NaN;
  const hours = digitsAt(bytes, start + 1, 2);
  const minutes = digitsAt(bytes, start + 4, 2);
  const seconds = hasSeconds ? digitsAt(bytes, start + 7, 2) : 0;
  const rest = length === 13 ? digitsAt(bytes, start + 10, 3) : 0;
  const isValid = hours < 24 && minutes < 60 && seconds < 60;
  return isValid ? 1000 * (60 * (60 * hours + minutes) + seconds) + rest : NaN;
}

function digitsAt(bytes: Buffer, start: number, count: number): number {
  let value = 0;
  for (let p = start; p < start + count; p++) {
    const digit = bytes[p] - ZERO;
    value = digit >= 0 && digit <= 9 ? 10 * value + digit : NaN;
  }
  return value;
}
