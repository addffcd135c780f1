import { GinvError } from '../../core/errors';
import { requireReal } from '../../core/imaginary';
import { Matrix } from '../../core/matrix';
import { densified } from '../../core/operand';
import { checkOptions, oneOf, type Rule, text, wholeFrom } from '../../core/options';
import { nameOf, openInput } from '../bytes/disk';
import { type Contents, within } from '../contents';
import { openFormatWith } from '../formats';
import type { OnNote } from '../table/notes';
import { TABLE_RULES } from '../table/options';
import { DATE_ORDERS } from './dates';
import type { ColumnBlock, ColumnKey, ColumnOptions, ColumnStream, TypedColumn } from './interface';
import { chooseHeadings, findKey, headingsOf } from './keys';
import { TypedTable } from './typed-table';

const isKey = (value: unknown): boolean =>
  typeof value === 'string' ||
  wholeFrom(0).accepts((value as { digits?: unknown })?.digits ?? value);
const keys: Rule = {
  expected: 'an array of names, or of indices from 0',
  accepts: (value) => Array.isArray(value) && [...value].every(isKey),
};

export const COLUMN_RULES = {
  ...TABLE_RULES,
  variable: text,
  columns: {
    ...keys,
    accepts: (value: unknown): boolean => keys.accepts(value) && (value as ColumnKey[]).length > 0,
  },
  exclude: keys,
  categorical: keys,
  dateOrder: oneOf(DATE_ORDERS),
};

/** What a file of any format gives. */
type Source = Pick<TypedTable, 'format' | 'headings' | 'columns' | 'blocks'>;

/** Opens a file of any format, or standard input for `-`. Errors and notes begin with its name. */
export function openColumns(
  path: string,
  options: ColumnOptions,
  labels: 'dropped' | 'kept' = 'dropped',
): ColumnStream {
  checkOptions(options, {
    ...COLUMN_RULES,
    target: { expected: 'a name, or an index from 0', accepts: isKey },
    like: { expected: 'an array of columns', accepts: Array.isArray },
  });
  const name = nameOf(path);
  const warnings: string[] = [];
  const onNote: OnNote = (note, kind) =>
    kind === 'guess' ? warnings.push(note) : options.onNote?.(`${name}: ${note}`);
  const input = within(name, () => openInput(path));
  let source: Source;
  try {
    source = within(name, () => {
      const found = openFormatWith(
        path,
        input,
        { ...options, columns: undefined, onNote },
        (table, implied) =>
          new TypedTable(table, { ...options, ...implied, keepsLabels: labels === 'kept' }, onNote),
      );
      return 'A' in found ? fromMatrix(found, options) : found;
    });
  } catch (error) {
    input.close();
    throw error;
  }

  let isSpent = false;
  function* blocks(): Iterator<ColumnBlock> {
    if (isSpent) throw new GinvError('ERR_DISPOSED', `${name}: its rows can be taken only once`);
    isSpent = true;
    try {
      const all = source.blocks();
      for (let block; (block = within(name, () => all.next().value));) yield block;
    } finally {
      input.close();
    }
  }
  return {
    format: source.format,
    columns: source.columns,
    find: (key, argument) => within(name, () => findKey(source.headings, key, argument)),
    blocks: { [Symbol.iterator]: blocks },
    warnings,
    close(): void {
      isSpent = true;
      input.close();
    },
  };
}

/** The columns of a matrix are numbers, unless they are named as categories. */
function fromMatrix({ format, A }: Contents, options: ColumnOptions): Source {
  requireReal('its columns', A);
  const all = headingsOf(Array.from({ length: A.cols }, (_, j) => j));
  if (all.length === 0) throw new GinvError('ERR_SHAPE', 'it holds no columns');
  const { chosen, categorical } = chooseHeadings(all, options);
  const dense = densified(A);
  const values = new Matrix(A.rows, chosen.length);
  const columns = chosen.map((heading, k): TypedColumn => {
    const { name, place } = heading;
    const like = options.like?.[k];
    const kind = like?.kind ?? (categorical.has(heading) ? 'category' : 'number');
    const codes = new Map(like?.levels.map((level, code) => [level, code]));
    const codeOf = (value: number): number =>
      codes.get(`${value}`) ?? codes.set(`${value}`, codes.size).size - 1;
    values
      .column(k)
      .set(kind === 'category' ? dense.column(place).map(codeOf) : dense.column(place));
    return { name, place, kind, levels: [...codes.keys()] };
  });
  function* blocks(): Generator<ColumnBlock, undefined> {
    yield { values, lines: Float64Array.from({ length: A.rows }, (_, i) => i + 1) };
  }
  return { format, headings: chosen, columns, blocks };
}
