import { describe, GinvError, misuse } from '../../core/errors';
import { indexRange } from '../../core/indices';
import { type Heading, placeIn } from '../../fit/model';
import type { Column } from '../input/columns';
import { listOf } from '../terminal';

/** The column with this name, in any case if need be, or else at this place in the file. */
export function findTarget(heading: Heading, wanted: Column, flag: string = '--target'): number {
  const { cols, columnNames = [] } = heading;
  const placeOf = (j: number): number => placeIn(heading, j);
  const text = `${wanted}`;
  const fold = (name: string): string =>
    columnNames.includes(text) ? name : name.trim().normalize().toLowerCase();
  const named = [...columnNames.keys()].filter((j) => fold(columnNames[j]) === fold(text));
  if (named.length === 1) return named[0];
  if (named.length > 1) {
    const places = named.map(placeOf).join(' and ');
    throw new GinvError(
      'ERR_OPTION',
      `${flag}: columns ${places} are called ${describe(text)}; give the number`,
    );
  }
  const placed = indexRange(cols).findIndex((j) => placeOf(j) === wanted);
  if (placed >= 0) return placed;
  const byName = columnNames.length > 0 ? `one of ${listOf(columnNames)}, or ` : '';
  const expected = `${byName}a number from ${placeOf(0)} to ${placeOf(cols - 1)}`;
  const got = `${describe(wanted)}${columnNames.length > 0 ? '' : '; the columns have no names'}`;
  throw misuse('ERR_OPTION', flag, expected, got);
}
