// All the rows of a table, as the arrays that a program expects.

import { requireDenseRoom } from '../../core/memory';
import { checkOptions } from '../../core/options';
import { requireHeap } from '../bytes/heap';
import { within } from '../contents';
import { DAY_MS } from './dates';
import type { ColumnBlock, Columns, ReadColumnsOptions, TypedColumn } from './interface';
import { COLUMN_RULES, openColumns } from './open';

/** Bytes of the heap for a cell, twice over. */
const HEAP_BYTES = { number: 0, label: 0, boolean: 16, category: 16, date: 208 };

export function collectColumns(path: string, options: ReadColumnsOptions): Columns {
  checkOptions(options, COLUMN_RULES);
  const table = openColumns(path, options, 'kept');
  const taken = [...table.columns.entries()].filter(([, { kind }]) => kind !== 'label');
  const rowBytes = taken.reduce((total, [, { kind }]) => total + HEAP_BYTES[kind], 0);
  const blocks: ColumnBlock[] = [];
  let rows = 0;
  for (const block of table.blocks) {
    blocks.push(block);
    rows += block.lines.length;
    within(path, () => {
      requireDenseRoom(rows, table.columns.length, 2);
      requireHeap(rows * rowBytes, () => `${rows} rows of text and dates are too many`);
    });
  }
  const columns = taken.map(([k]) => {
    const column = new Float64Array(rows);
    let filled = 0;
    for (const { values } of blocks) {
      column.set(values.column(k), filled);
      filled += values.rows;
    }
    return column;
  });
  const notes = [...table.warnings];
  let kept = columns;
  if (options.missing === 'drop') {
    const isComplete = columns[0]?.map(
      (_, i) => +columns.every((column) => !Number.isNaN(column[i])),
    );
    kept = columns.map((column) => column.filter((_, i) => isComplete[i]));
    const dropped = rows - (kept[0]?.length ?? rows);
    if (dropped > 0)
      notes.push(`dropped ${dropped} row${dropped > 1 ? 's' : ''} with missing values`);
  }
  for (const note of notes) options.onNote?.(`${path}: ${note}`);
  return Object.fromEntries(taken.map(([, column], k) => [column.name, toArray(column, kept[k])]));
}

function toArray({ kind, levels }: TypedColumn, values: Float64Array): Columns[string] {
  const each = <Value>(convert: (value: number) => Value): (Value | null)[] =>
    Array.from(values, (value) => (Number.isNaN(value) ? null : convert(value)));
  if (kind === 'category') return each((code) => levels[code]);
  if (kind === 'date') return each((days) => new Date(Math.round(days * DAY_MS)));
  return kind === 'boolean' ? each((value) => value === 1) : values;
}
