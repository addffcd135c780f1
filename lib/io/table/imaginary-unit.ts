// `i`, `j` and `2i` may be imaginary numbers, but also names, labels and categories.

import { describe, GinvError } from '../../core/errors';
import type { TableOptions } from '../contents';
import { filledWidth, isMissing, type Row } from './cells';
import { hasTwoParts, type Parts, partsOf } from './complex';
import { type OnNote, option } from './notes';
import { isNumber } from './numbers';

const mayBeName = (cell: string): boolean => /^\d*[ij]$/.test(cell);

/** The parts of these cells, if all are complex numbers with one letter for the unit. */
function allParts(cells: readonly string[]): Parts[] | undefined {
  const all = cells.filter((cell) => !isMissing(cell)).map(partsOf);
  const areAlike = all.every((parts) => parts && parts.unit === all[0]?.unit);
  return all.length > 0 && areAlike ? (all as Parts[]) : undefined;
}

/** As in `i`, `-i`, `2i`: a sign tells them from names. */
export function areImaginary(cells: readonly string[]): boolean {
  return allParts(cells)?.some(({ isSigned }) => isSigned) ?? false;
}

/** How many of the first `count` rows, which look like headings, are not rows of imaginary numbers. */
export function countRealHeadings(
  rows: readonly Row[],
  count: number,
  header: TableOptions['header'],
): number {
  for (; count > (header ? 1 : 0); count--) {
    const row = rows[count - 1];
    const mayHaveLabel = row.cells[0] !== '' && !partsOf(row.cells[0]);
    const cells = row.cells.slice(Number(mayHaveLabel));
    if (areImaginary(cells)) continue;
    const isComplex = (): boolean => rows.slice(count).some(({ cells }) => cells.some(hasTwoParts));
    if (mayHaveLabel || row.cells[0] === '' || !allParts(cells) || !isComplex()) break;
    if (count > 1 && filledWidth(rows[count - 2]) >= Math.max(2, filledWidth(row))) continue;
    if (header) break;
    const doubt = `${describe(row.text.trim())} may be a header or numbers`;
    const choice = `${option('header', true)} or ${option('header', false)}`;
    throw new GinvError('ERR_PARSE', `line ${row.line}: ${doubt}; choose with ${choice}`);
  }
  return count;
}

/** C++ and Fortran write 1 + 2i as `(1,2)`, which in an account is −1.2. */
export function refusePairs(sample: readonly Row[]): void {
  if (!sample.every(({ cells }) => cells.every((cell) => /^\([^,]+,[^,]+\)$/.test(cell)))) return;
  const [{ line, cells }] = sample;
  const doubt = `${describe(cells[0])} may be complex or negative`;
  const remedy = `write a complex number as 1+2i, or give ${option('decimal')}`;
  throw new GinvError('ERR_PARSE', `line ${line}: ${doubt}; ${remedy}`);
}

/** Which cells of one table are complex numbers. */
export class ImaginaryUnit {
  /** The letter, once the table is known to be complex. */
  private letter?: string;

  /** @param places The cells of a row that are read. */
  constructor(
    sample: readonly Row[],
    places: readonly number[],
    kind: 'code' | 'named' | 'unnamed',
    onNote: OnNote,
  ) {
    if (!sample.some(({ cells }) => cells.some(partsOf))) return;
    const columns = places.map((j) => sample.map((row) => row.cells[j] ?? ''));
    const cells = columns.flat();
    let witness = cells.find((cell) => partsOf(cell) && (kind === 'code' || !mayBeName(cell)));
    if (witness === undefined && kind === 'unnamed') {
      // `2i` is a number among numbers, or if there is nothing else.
      const isMultiple = (cell: string): boolean => /^\d+[ij]$/.test(cell);
      const mixed = columns.find((column) => column.some(isMultiple) && column.some(isNumber));
      witness = (mixed ?? (cells.every(mayBeName) ? cells : [])).find(isMultiple);
      if (witness) onNote(`took ${describe(witness)} as an imaginary number`, 'guess');
    }
    this.letter = partsOf(witness ?? '')?.unit;
  }

  get isMet(): boolean {
    return this.letter !== undefined;
  }

  /** The parts of a cell, if it is to be read as a complex number. */
  partsIn(cell: string): Parts | undefined {
    const parts = partsOf(cell);
    if (!parts || (!this.isMet && mayBeName(cell))) return undefined;
    this.letter ??= parts.unit;
    return parts.hasDigits || parts.unit === this.letter ? parts : undefined;
  }
}
