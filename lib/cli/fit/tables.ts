// The tables that `ginv fit` writes: terms, predictions and residuals.
import { GinvError } from '../../core/errors';
import type { Term } from '../../fit/interface';
import { formatDecimal } from '../../io/text/decimal';
import { joinLines } from '../../io/write/encode';
import { textCell } from '../../io/write/named-values';
import { type Destination, destinationOf, send, SEPARATORS } from '../output/destination';
import { jsonLines } from '../output/json-lines';

/** Columns of one length, by name. */
export type Columns = Readonly<Record<string, ArrayLike<number | string | boolean>>>;

/** Refuses a bad name before the work rather than after it. */
export function tableDestination(path: string | undefined, flag: string): Destination {
  const destination = destinationOf(path, undefined);
  if (destination.format === 'json' || SEPARATORS[destination.format]) return destination;
  throw new GinvError(
    'ERR_OPTION',
    `${flag}: expected a .csv, .tsv, .txt or .json file, got ${path}`,
  );
}

export function termColumns(terms: readonly Term[]): Columns {
  const fields = ['name', 'estimate', 'stdError', 't', 'p', 'estimable'] as const;
  return Object.fromEntries(fields.map((field) => [field, terms.map((term) => term[field])]));
}

/** The vectors of each name, end to end. */
export function joined<Name extends string>(
  parts: readonly Record<Name, Float64Array>[],
  names: readonly Name[],
): Record<Name, Float64Array> {
  const join = (name: Name): Float64Array => {
    const whole = new Float64Array(parts.reduce((length, part) => length + part[name].length, 0));
    parts.reduce((top, part) => (whole.set(part[name], top), top + part[name].length), 0);
    return whole;
  };
  return Object.fromEntries(names.map((name) => [name, join(name)])) as Record<Name, Float64Array>;
}

export function sendColumns(destination: Destination, columns: Columns): Promise<void> {
  const separator = SEPARATORS[destination.format];
  return send(destination, () =>
    joinLines(separator ? linesOf(columns, separator) : jsonLines(columns)),
  );
}

function* linesOf(columns: Columns, separator: string): Iterable<string> {
  const lists = Object.values(columns);
  yield Object.keys(columns).join(separator);
  for (let i = 0; i < lists[0].length; i++)
    yield lists.map((list) => cellOf(list[i])).join(separator);
}

function cellOf(value: number | string | boolean): string {
  if (typeof value === 'string') return textCell(value);
  if (Number.isNaN(value)) return 'NA';
  return typeof value === 'number' && Number.isFinite(value) ? formatDecimal(value) : `${value}`;
}
