import { callback, flag, oneOf, type Rule, type Rules, wholeFrom } from '../../core/options';
import type { TableOptions } from '../contents';
import { isEncoding } from '../text/encoding';

/** Delimiters that are awkward to type. */
export const DELIMITER_NAMES = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['space', ' '],
]);

const MAX_FOOTER = 1000;
const index = wholeFrom(0);

/** One ASCII character that is no part of a number or a quotation, or the name of one. */
export function isDelimiter(text: string): boolean {
  return DELIMITER_NAMES.has(text) || (/^[\t -~]$/.test(text) && !/[\w".+-]/.test(text));
}

const textRule = (expected: string, accepts: (text: string) => boolean): Rule => ({
  expected,
  accepts: (value) => typeof value === 'string' && accepts(value),
});

export const TABLE_RULES: Rules<TableOptions> = {
  delimiter: textRule("one character such as ',' or ';', or 'tab' or 'space'", isDelimiter),
  decimal: oneOf(['.', ',']),
  header: flag,
  rowLabels: flag,
  skip: index,
  footer: {
    expected: `a whole number from 0 to ${MAX_FOOTER}`,
    accepts: (value) => index.accepts(value) && (value as number) <= MAX_FOOTER,
  },
  columns: {
    expected: 'an array of one or more names, or indices from 0',
    accepts: (value) =>
      Array.isArray(value) &&
      value.length > 0 &&
      [...value].every((column) => typeof column === 'string' || index.accepts(column)),
  },
  missing: {
    expected: "a finite number or 'drop'",
    accepts: (value) => value === 'drop' || Number.isFinite(value),
  },
  encoding: textRule("the name of an encoding, such as 'windows-1251' or 'shift_jis'", isEncoding),
  sheet: {
    expected: 'a name, or an index from 0',
    accepts: (value) => typeof value === 'string' || index.accepts(value),
  },
  onNote: callback,
};
