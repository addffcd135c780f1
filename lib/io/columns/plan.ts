// What the options, the header and the first rows already say of each column.

import { describe } from '../../core/errors';
import { countsFrom, isMissing, isWord } from '../table/cells';
import { type OnNote, option } from '../table/notes';
import type { Survey } from '../table/survey';
import type { ColumnPlan } from './column';
import { isDate } from './dates';
import type { ColumnOptions } from './interface';
import type { Choice, Heading } from './keys';
import { judgeKind } from './kinds';

/** What R, readr and pandas call an index that they were given without a name. */
const INDEX = /^(row[._ ]?names?|unnamed: ?0(\.\d+)?|\.\.\.1)$/i;
/** These are an index if they count the rows. */
const COUNTER = /^(index|idx|level_0|row([._ ]?(id|no\.?|num(ber)?))?|#)$/i;
/** These may count the rows and yet be meant as a trend. */
const IDENTIFIER = /^(.*[._ ])?(id|obs|no\.?|nr\.?|case)$/i;

export function planColumns(
  { layout, sample }: Survey,
  { chosen, target, categorical }: Choice,
  options: ColumnOptions,
  onNote: OnNote,
): ColumnPlan[] {
  const { like, columns, rowLabels } = options;

  function isIndex({ name, place, written = '' }: Heading, cells: string[]): boolean {
    if (columns || rowLabels === false) return false;
    if (rowLabels && place === layout.label) return true;
    const counts = cells.length > 2 && (countsFrom(0, cells) || countsFrom(1, cells));
    const repeatsWords = cells.every(isWord) && new Set(cells).size < cells.length;
    const isUnnamed = place === layout.label && layout.names?.[place] === '';
    if (
      ((isUnnamed || INDEX.test(written)) && !repeatsWords) ||
      (counts && COUNTER.test(written))
    ) {
      const remedy = `${option('rowLabels', false)} keeps it`;
      onNote(`left out ${describe(name)} as an index of the rows; ${remedy}`, 'guess');
      return true;
    }
    if (counts && IDENTIFIER.test(written)) {
      const remedy = `${option('exclude')} leaves it out`;
      onNote(`kept ${describe(name)} as a number, though it counts the rows; ${remedy}`, 'guess');
    }
    return false;
  }

  return chosen.map((heading, k): ColumnPlan => {
    const { name, place } = heading;
    if (like) return { ...like[k], place, needsNumbers: true };
    if (categorical.has(heading)) return { name, place, kind: 'category' };
    const cells = sample.map((row) => row.cells[place] ?? '');
    if (heading !== target && isIndex(heading, cells)) return { name, place, kind: 'label' };
    const counts = new Map<string, number>();
    for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
    const isPacked = (cell: string): boolean => /^\d{8}$/.test(cell) && isDate(cell);
    if (
      /dat[eu]|day/i.test(name) &&
      isPacked(cells[0]) &&
      cells.every((cell) => isPacked(cell) || isMissing(cell))
    ) {
      onNote(
        `took ${describe(name)} as dates, with ${cells[0]} for a year, a month and a day`,
        'guess',
      );
      return { name, place, kind: 'date' };
    }
    // Any other kind is judged from more rows.
    const kind = judgeKind(counts) === 'number' ? 'number' : undefined;
    return { name, place, kind, needsNumbers: heading === target };
  });
}
