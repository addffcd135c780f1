// What the text of a cell looks like, before it is known how the table writes its numbers.

import { requireHeapAtOnce } from '../bytes/heap';
import { amountIn } from './amounts';
import { isNumber } from './numbers';

export interface Row {
  readonly line: number;
  /** Unquoted and trimmed. */
  readonly cells: string[];
  readonly text: string;
  /** Whether a blank line or a row of empty cells comes just before. */
  readonly followsGap: boolean;
}

/** Bytes of memory for each cell of a row, as a few rows are held while the layout is settled. */
const CELL_BYTES = 128;
const SHORT_TEXT = 2 ** 16;

/** Refuses text that has too many cells to be split. Each follows a character in `separators`. */
export function checkCells(text: string, separators: string, line: number): void {
  if (text.length < SHORT_TEXT) return;
  let cells = 1;
  for (const separator of separators) {
    for (let p = text.indexOf(separator); p >= 0; p = text.indexOf(separator, p + 1)) {
      if (separator !== ' ' || text[p + 1] !== ' ') cells++;
    }
  }
  requireHeapAtOnce(
    CELL_BYTES * cells,
    () => `line ${line}: ${cells} cells are too many for a row`,
  );
}

/** How programs write a value that is missing or failed. */
const MISSING =
  /^([+-]?nan|n\/?a|null|none|#(n\/a|#+|.*[!?])|[-.?]*|\(?nan ?[+-] ?(nan|0[.0e+]*)[ij]\)?)$/i;
/** Where a number belongs these are missing too, but elsewhere they are words. */
const MISSING_WORDS = /^(<na>|n\.a\.|missing|[–—]+)$/i;
const OTHER_VALUES = /^([+-]?(inf|infinity|∞)|true|false)$/i;
/** A digit before any letter. */
const NUMERIC = /^[^\p{L}\p{N}_]{0,64}\p{N}/u;
const DATE_OR_TIME =
  /^(\d{4}[-/]\d\d?($|[-/]\d)|\d{4}[- ]?[QW]\d|\d\d?([-/.])\d\d?\3\d\d|\d\d?[- ]\p{L}{3,9}\.?[- ]\d\d|\d\d?:\d\d)/u;

export const isMissing = (cell: string): boolean => MISSING.test(cell) || MISSING_WORDS.test(cell);

/** A number, though perhaps not one that can be read, such as `10 kg`. */
export const isNumeric = (cell: string): boolean =>
  NUMERIC.test(cell) || amountIn(cell) !== undefined;

/** Text that stands for no value. */
export const isWord = (cell: string): boolean =>
  !isNumeric(cell) && !MISSING.test(cell) && !OTHER_VALUES.test(cell);

export const isLabel = (cell: string): boolean =>
  isWord(cell) || (DATE_OR_TIME.test(cell) && !isNumber(cell));

export function count(cells: readonly string[], accepts: (cell: string) => boolean): number {
  return cells.reduce((total, cell) => total + Number(accepts(cell)), 0);
}

/** The cells up to the last that is not empty. */
export function filledWidth({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

/** Whether these are first, first + 1, first + 2, … */
export function countsFrom(first: number, cells: readonly string[]): boolean {
  return cells.every((cell, k) => cell === `${first + k}`);
}
