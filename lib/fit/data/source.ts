// A program's data as named lists of values.
import { checkAttached, isList } from '../../core/checks';
import { describe, misuse } from '../../core/errors';
import { requireReal } from '../../core/imaginary';

export interface Source {
  readonly rows: number;
  readonly names: readonly string[];
  valuesOf(name: string): ArrayLike<unknown>;
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';

export function sourceOf(data: unknown): Source {
  if (Array.isArray(data)) return fromRecords(data);
  if (isRecord(data)) return fromColumns(data);
  throw misuse('ERR_TYPE', 'data', 'an array of records or an object of columns', describe(data));
}

function fromRecords(records: readonly unknown[]): Source {
  const names = new Set<string>();
  let known: string[] = [];
  for (let i = 0; i < records.length; i++) {
    const record = records[i];
    if (!isRecord(record)) {
      throw misuse('ERR_TYPE', `data[${i}]`, 'a record, such as { x: 1, y: 2 }', describe(record));
    }
    const own = Object.keys(record);
    if (own.every((name, k) => name === known[k])) continue;
    for (const name of (known = own)) names.add(name);
  }
  const valuesOf = (name: string): unknown[] =>
    (records as Record<string, unknown>[]).map(
      name in Object.prototype
        ? (record) => (Object.hasOwn(record, name) ? record[name] : undefined)
        : (record) => record[name],
    );
  return { rows: records.length, names: [...names], valuesOf };
}

function fromColumns(columns: Record<string, unknown>): Source {
  const names = Object.keys(columns);
  const lists = names.map((name) => {
    const [place, list] = [`data[${describe(name)}]`, columns[name]];
    requireReal(place, list);
    if (!isList(list))
      throw misuse(
        'ERR_TYPE',
        place,
        'an array, as data is not an array of records',
        describe(list),
      );
    checkAttached(place, list);
    return list;
  });
  const rows = lists[0]?.length ?? 0;
  const j = lists.findIndex(({ length }) => length !== rows);
  if (j >= 0) {
    const expected = `${rows} values, as ${describe(names[0])} has`;
    throw misuse('ERR_SHAPE', `data[${describe(names[j])}]`, expected, `${lists[j].length}`);
  }
  return { rows, names, valuesOf: (name) => columns[name] as ArrayLike<unknown> };
}
