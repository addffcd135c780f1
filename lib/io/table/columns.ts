import { describe, GinvError, misuse } from '../../core/errors';
import type { TableOptions } from '../contents';
import type { Layout } from './layout';
import { option } from './notes';
import { foldName } from './signs';

const LISTED = 20;

const spelt = (column: string | number): string =>
  typeof column === 'string' ? describe(column) : `the index ${column}, counting from 0`;

/** The cell of a row that fills each column of the matrix. */
export function chooseColumns(layout: Layout, wanted: TableOptions['columns']): number[] {
  const { width, label, blank } = layout;
  if (!wanted) {
    const cells: number[] = [];
    for (let j = 0, blanks = 0; j < width; j++) {
      if (j === blank[blanks]) blanks++;
      else if (j !== label) cells.push(j);
    }
    if (cells.length > 0) return cells;
    throw new GinvError('ERR_PARSE', 'it holds no numbers beside the row labels');
  }
  const cells = new Set<number>();
  for (const column of wanted) {
    const j = typeof column === 'string' ? findName(layout, column) : column;
    if (j >= width) {
      throw misuse('ERR_OPTION', 'columns', `one of the table's ${width} columns`, spelt(j));
    }
    if (cells.has(j))
      throw misuse('ERR_OPTION', 'columns', 'each column once', `${spelt(column)} again`);
    cells.add(j);
  }
  return [...cells];
}

export const listNames = (names: readonly string[]): string =>
  names.slice(0, LISTED).map(describe).join(', ') + (names.length > LISTED ? ', …' : '');

/** Case matters only between names that differ in nothing else. */
function findName({ names }: Layout, name: string): number {
  if (!names) {
    const remedy = `${option('header', true)} takes its first row as one`;
    throw new GinvError(
      'ERR_OPTION',
      `the column ${describe(name)} was named, but the table has no header; ${remedy}`,
    );
  }
  const [candidates, key] = names.includes(name)
    ? [names, name]
    : [names.map(foldName), foldName(name)];
  const j = candidates.indexOf(key);
  if (j >= 0 && j === candidates.lastIndexOf(key)) return j;
  if (j >= 0) throw new GinvError('ERR_OPTION', `several columns are named ${describe(name)}`);
  const list = listNames(names.filter((other) => other !== ''));
  throw new GinvError('ERR_OPTION', `no column is named ${describe(name)}; there are ${list}`);
}
