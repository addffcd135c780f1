import type { Block } from '../core/block';
import { hasAddon, nativeFor } from './addon';

/** Slots for cells that go to no column: one that may hold any text, and one that must be empty. */
export const ANY_TEXT = -1;
export const NOTHING = -2;
/** The slot for text whose place is written to `spans`. */
export const KEPT_TEXT = -3;

const NO_SPANS = new Int32Array(0);

/** What a line looks like when there is nothing to decide about it. */
export interface RowSyntax {
  /** For each cell of a line, its column in the result. */
  readonly slots: Int32Array;
  /** One ASCII character. A space stands for any run of spaces and tabs. */
  readonly delimiter: string;
  /** Empty to allow whole numbers only. */
  readonly decimal: string;
  readonly thousands?: string;
  readonly allowsQuotes?: boolean;
  readonly refusesLeadingZeros?: boolean;
  /** Whether an empty cell, `NA` or `NaN` gives NaN, except as the first of its line. */
  readonly allowsMissing?: boolean;
  /** Takes for each row the offset of its line, then the start and end of each kept text. */
  readonly spans?: Int32Array;
  /** In lower case, with spaces between. A first cell of text may not begin with one, or be empty. */
  readonly stopWords?: string;
}

/**
 * Fills rows of `block` from the lines at `cursor[0]`, as long as they fit the syntax, and moves
 * the cursor past them. `text` ends in a line end. Returns the number of rows.
 */
export function scanRows(
  text: Buffer,
  cursor: Int32Array,
  syntax: RowSyntax,
  block: Block,
): number {
  if (!hasAddon) return 0;
  const { slots, delimiter, decimal, thousands = '', stopWords = '' } = syntax;
  const { allowsQuotes = false, refusesLeadingZeros = false, allowsMissing = false } = syntax;
  const marks = [delimiter, decimal, thousands] as const;
  return nativeFor(block).scanRows(
    text,
    cursor,
    slots,
    block,
    syntax.spans ?? NO_SPANS,
    ...marks,
    allowsQuotes,
    refusesLeadingZeros,
    allowsMissing,
    stopWords,
  );
}
