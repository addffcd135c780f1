// The names of a table's columns, and which of them the caller means.

import { describe, GinvError, misuse } from '../../core/errors';
import { listNames } from '../table/columns';
import { option } from '../table/notes';
import { foldName } from '../table/signs';
import type { ColumnKey, ColumnOptions, TypedColumn } from './interface';

export interface Heading extends Pick<TypedColumn, 'name' | 'place'> {
  /** As the file has it, which may be empty or repeated. */
  readonly written?: string;
}

export function headingsOf(places: readonly number[], names?: readonly string[]): Heading[] {
  const taken = new Set<string>();
  return places.map((place) => {
    const byPlace = `column ${place + 1}`;
    let name = names?.[place] || byPlace;
    while (taken.has(name)) name += ` (${byPlace})`;
    taken.add(name);
    return { name, place, written: names?.[place] };
  });
}

/** The index of a column among `headings`. Case matters only where nothing else differs. */
export function findKey(headings: readonly Heading[], key: ColumnKey, argument: string): number {
  const text = typeof key === 'object' ? `${key.digits}` : key;
  if (typeof text === 'string') {
    const tests = [
      ({ written }: Heading): boolean => written === text,
      ({ name }: Heading): boolean => name === text,
      ({ written = '' }: Heading): boolean => foldName(written) === foldName(text),
    ];
    const named = tests.map((test) => headings.filter(test)).find((some) => some.length > 0) ?? [];
    if (named.length === 1) return headings.indexOf(named[0]);
    if (named.length > 1) {
      const places = named.map(({ place }) => place + 1).join(' and ');
      const clash = `columns ${places} are called ${describe(text)}`;
      throw new GinvError('ERR_OPTION', `${argument}: ${clash}; give the number`);
    }
  }
  const wanted = typeof key === 'object' ? key.digits - 1 : key;
  const placed = headings.findIndex(({ place }) => place === wanted);
  if (placed >= 0) return placed;

  const names = headings.flatMap(({ written }) => written || []);
  const base = typeof key === 'object' ? 1 : 0;
  const [first, last] = [headings[0], headings[headings.length - 1]].map(
    ({ place }) => place + base,
  );
  const choices = [
    ...(names.length > 0 ? [`one of ${listNames(names)}`] : []),
    ...(typeof key === 'string' ? [] : [`a number from ${first} to ${last}`]),
  ];
  const cause =
    names.length > 0
      ? ''
      : `; the columns have no names, unless ${option('header', true)} is given`;
  const got = typeof key === 'object' ? text : describe(key);
  throw misuse('ERR_OPTION', argument, choices.join(', or ') || "a column's number", got + cause);
}

export interface Choice {
  readonly chosen: readonly Heading[];
  readonly target?: Heading;
  readonly categorical: ReadonlySet<Heading>;
}

export function chooseHeadings(headings: readonly Heading[], options: ColumnOptions): Choice {
  const find = (key: ColumnKey, name: keyof ColumnOptions): Heading =>
    headings[findKey(headings, key, `options.${name}`)];
  const findAll = (name: 'columns' | 'exclude' | 'categorical'): Set<Heading> =>
    new Set(options[name]?.map((key) => find(key, name)));
  if (options.like) {
    const chosen = options.like.flatMap(({ name, isOptional }) => {
      const exact = headings.find((heading) => heading.name === name);
      return (
        exact ?? (isOptional ? [] : headings[findKey(headings, name, 'a column of the model')])
      );
    });
    return { chosen, categorical: new Set() };
  }
  const target = options.target === undefined ? undefined : find(options.target, 'target');
  const wanted = options.columns ? findAll('columns') : new Set(headings);
  for (const heading of findAll('exclude')) {
    if (heading === target) {
      throw misuse(
        'ERR_OPTION',
        'options.exclude',
        'columns other than the target',
        describe(target.name),
      );
    }
    wanted.delete(heading);
  }
  if (target) wanted.add(target);
  if (wanted.size === 0) throw new GinvError('ERR_OPTION', 'options.exclude: no column is left');
  return { chosen: [...wanted], target, categorical: findAll('categorical') };
}
