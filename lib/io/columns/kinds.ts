// What a column holds, judged from the values near its top.

import { describe, GinvError } from '../../core/errors';
import { isMissing } from '../table/cells';
import { hasTwoParts, partsOf } from '../table/complex';
import { option } from '../table/notes';
import { isNumber } from '../table/numbers';
import { DATE_ORDERS, isDate, ordersOf, parseDate } from './dates';
import type { ColumnKind, DateOrder } from './interface';

/** Each text of a column, and in how many rows it stands. */
export type Counts = ReadonlyMap<string, number>;

/** A label has a new value in this share of its rows. */
const LABEL_SHARE = 0.9;
/** So many different numbers are a measurement, however often a few words stand in for it. */
const MANY_NUMBERS = 10;
const FEW_WORDS = 3;

export const BOOLEAN = /^(true|false)$/i;
/** In a category, `none` and `-` are values like any other. */
export const MISSING_TEXT = /^(|NA|N\/A|n\/a|NaN|nan|NaT|NULL|null|<NA>|\?|#(N\/A|.*[!?]))$/;

/** Undefined if no value shows it. The few that do not fit the kind will be errors. */
export function judgeKind(counts: Counts): ColumnKind | undefined {
  const texts = [...counts.keys()].filter((text) => !isMissing(text));
  if (texts.length === 0) return undefined;
  const rowsOf = (some: string[]): number =>
    some.reduce((total, text) => total + (counts.get(text) ?? 0), 0);
  const rows = rowsOf(texts);
  const numbers = texts.filter((text) => isNumber(text) || /^[+-]?inf(inity)?$/i.test(text));
  const isMeasured = numbers.length > MANY_NUMBERS && texts.length - numbers.length <= FEW_WORDS;
  const isComplex = texts.some(hasTwoParts) && texts.every((t) => isNumber(t) || partsOf(t));
  if (2 * rowsOf(numbers) >= rows || isMeasured || isComplex) return 'number';
  if (texts.every((text) => BOOLEAN.test(text))) return 'boolean';
  if (2 * rowsOf(texts.filter(isDate)) > rows) return 'date';
  const allRows = rowsOf([...counts.keys()]);
  return counts.size >= LABEL_SHARE * allRows && allRows > 1 ? 'label' : 'category';
}

/** The order that most of these dates allow. Undefined if none of them needs one. */
export function judgeDateOrder(texts: readonly string[]): DateOrder | undefined {
  const allowed = texts.map(ordersOf);
  const votes = DATE_ORDERS.map((order) => allowed.filter((some) => some.includes(order)).length);
  const most = Math.max(...votes);
  if (most === 0) return undefined;
  const orders = DATE_ORDERS.filter((_, k) => votes[k] === most);
  if (orders.length === 1) return orders[0];
  const shown =
    texts.find((text) => parseDate(text, orders[0]) - parseDate(text, orders[1])) ??
    texts[allowed.findIndex((some) => some.length > 0)];
  const parts = orders.map((order) => ({ d: 'day', m: 'month', y: 'year' })[order[0]]);
  const doubt = `the order of its dates is ambiguous: ${describe(shown)} may begin with the ${parts.join(' or the ')}`;
  const choice = orders.map((order) => option('dateOrder', order)).join(' or ');
  throw new GinvError('ERR_PARSE', `${doubt}; choose with ${choice}`);
}
