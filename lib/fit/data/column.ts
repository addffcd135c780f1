// What a list of a program's values holds, and the same as numbers.
import { types } from 'node:util';
import { describe, misuse } from '../../core/errors';
import { requireReal } from '../../core/imaginary';
import type { ColumnKind, TypedColumn } from '../../io/columns/interface';
import { parseDecimal } from '../../io/text/decimal';

export interface DataColumn extends Pick<TypedColumn, 'kind' | 'levels'> {
  /** As in a `ColumnBlock`. It is the caller's own list if that holds only numbers. */
  readonly values: ArrayLike<number>;
}

type Kind = Exclude<ColumnKind, 'label'>;

const DAY = 86_400_000;
const ISO_DATE =
  /^(\d{4}-\d\d)(?:-(\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?)?$/;
const TRUTH = new Map([
  ['false', 0],
  ['true', 1],
]);
const EXPECTED = { number: 'a number', boolean: 'true or false', date: 'a date' };
/** What tables write for a missing number. Among the levels of a category it may be Namibia. */
const NOT_AVAILABLE = /^\s*(na|n\/a|nan|null)?\s*$/i;

const isMissing = (value: unknown): boolean =>
  value === undefined || value === null || value === '' || Number.isNaN(value);

/** A time without a zone counts as UTC, so that a fit is the same everywhere. */
function daysOf(text: string): number {
  const [, month, day = '01', time = '00:00', zone = 'Z'] = ISO_DATE.exec(text) ?? [];
  const midnight = new Date(`${month}-${day}T00:00Z`);
  if (month === undefined || midnight.getUTCDate() !== Number(day)) return NaN;
  return Date.parse(`${month}-${day}T${time}${zone}`) / DAY;
}

/** The value as a number of this kind, unless it is none. */
function numberOf(value: unknown, kind: Exclude<Kind, 'category'>): number | undefined {
  if (typeof value === 'string') {
    const text = value.trim();
    if (kind === 'boolean') return TRUTH.get(text.toLowerCase());
    const number = kind === 'date' ? daysOf(text) : parseDecimal(text);
    return Number.isNaN(number) ? undefined : number;
  }
  if (kind === 'date') return types.isDate(value) ? value.getTime() / DAY : undefined;
  const isRight =
    kind === 'boolean' ? typeof value === 'boolean' : ['number', 'bigint'].includes(typeof value);
  return isRight ? Number(value) : undefined;
}

/** The kind of most values. A column of numbers with a stray word is thus no category. */
function kindOf(list: ArrayLike<unknown>): Kind | undefined {
  const counts = { number: 0, date: 0, boolean: 0, category: 0 };
  const words = new Set<unknown>();
  const judge = (value: unknown): Kind =>
    (['number', 'boolean', 'date'] as const).find((kind) => numberOf(value, kind) !== undefined) ??
    'category';
  for (let i = 0; i < list.length; i++) {
    const value = list[i];
    if (typeof value === 'string' && words.has(value)) counts.category++;
    else if (isMissing(value) || (typeof value === 'string' && NOT_AVAILABLE.test(value))) continue;
    else {
      const kind = typeof value === 'number' ? 'number' : judge(value);
      if (kind === 'category') words.add(value);
      if (2 * ++counts[kind] > list.length) break;
    }
  }
  const [[kind, count]] = Object.entries(counts).sort((a, b) => b[1] - a[1]);
  return count > 0 ? (kind as Kind) : undefined;
}

function holdsOnlyNumbers(list: ArrayLike<unknown>): list is ArrayLike<number> {
  if (types.isTypedArray(list)) return typeof list[0] !== 'bigint';
  for (let i = 0; i < list.length; i++) if (typeof list[i] !== 'number') return false;
  return true;
}

/** `like` fixes the kind, and the codes of the levels that it has. A column without values is a label. */
export function columnOf(
  name: string,
  list: ArrayLike<unknown>,
  like?: Pick<TypedColumn, 'kind' | 'levels'>,
): DataColumn {
  const isPlain = (like?.kind ?? 'number') === 'number' && holdsOnlyNumbers(list);
  if (isPlain) return { kind: 'number', levels: [], values: list };
  const kind = like?.kind ?? kindOf(list) ?? 'label';
  const place = (i: number): string => `row ${i}, column ${describe(name)}`;
  if (kind === 'category') return { kind, ...codesOf(list, like?.levels ?? [], place) };

  const values = new Float64Array(list.length).fill(NaN);
  for (let i = 0; i < list.length && kind !== 'label'; i++) {
    const value = list[i];
    const number = isMissing(value) ? NaN : numberOf(value, kind);
    if (number !== undefined) values[i] = number;
    else if (typeof value !== 'string' || !NOT_AVAILABLE.test(value)) {
      requireReal(place(i), value);
      const hint = like ? '' : `; if the column is a category, say so with the option categorical`;
      throw misuse('ERR_TYPE', place(i), EXPECTED[kind], describe(value) + hint);
    }
  }
  return { kind, levels: [], values };
}

function codesOf(
  list: ArrayLike<unknown>,
  known: readonly string[],
  place: (i: number) => string,
): Pick<DataColumn, 'levels' | 'values'> {
  const codes = new Map(known.map((level, code) => [level, code]));
  const codeAt = (i: number): number => {
    const level = levelOf(list[i], () => place(i));
    if (level === undefined) return NaN;
    return codes.get(level) ?? codes.set(level, codes.size).size - 1;
  };
  // Half the room of doubles, and exact up to the 2²⁴ entries that a Map can have.
  const values = new Float32Array(list.length);
  for (let i = 0; i < list.length; i++) {
    values[i] = codes.get(list[i] as string) ?? codeAt(i);
  }
  return { levels: [...codes.keys()], values };
}

function levelOf(value: unknown, place: () => string): string | undefined {
  if (isMissing(value)) return undefined;
  if (typeof value === 'string') return value;
  if (types.isDate(value)) return value.toJSON()?.replace('T00:00:00.000Z', '');
  if (['number', 'bigint', 'boolean'].includes(typeof value)) return String(value);
  requireReal(place(), value);
  throw misuse('ERR_TYPE', place(), 'a number, a string, a boolean or a Date', describe(value));
}
