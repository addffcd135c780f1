// A table as typed columns, which is how a model reads it.

import type { Matrix } from '../../core/matrix';
import type { ReadOptions } from '../contents';

/** A label is text with a new value in nearly every row, or an index of the rows. */
export type ColumnKind = 'number' | 'boolean' | 'date' | 'category' | 'label';

/** Whether `01/02/2024` begins with the day or the month, or `24/02/01` with the year. */
export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/** A name, an index from 0, or digits typed at a shell: a name if there is one, else a place from 1. */
export type ColumnKey = string | number | { readonly digits: number };

export interface TypedColumn {
  /** Never empty, and no two are the same. Without a heading it is `column 3`. */
  readonly name: string;
  /** Among the cells of a row, counted from 0. */
  readonly place: number;
  readonly kind: ColumnKind;
  /** A category's values as they were met. The array grows while blocks are read. */
  readonly levels: readonly string[];
  /** Present on dates whose order had to be settled. */
  readonly dateOrder?: DateOrder;
}

export interface ColumnBlock {
  /**
   * A column for each of the table's. Dates count days since 1970, booleans are 0 and 1, and a
   * category holds indices into its `levels`. NaN is missing. A label's column means nothing.
   */
  readonly values: Matrix;
  /** Where each row stands in the file, counted from 1. */
  readonly lines: Float64Array;
}

/** What {@link readColumns} takes, beside the options of {@link readMatrix}. */
export interface ReadColumnsOptions extends ReadOptions {
  /** Columns to leave out, by name or by index. */
  readonly exclude?: readonly (string | number)[];
  /** Columns to read as text, whatever they hold. */
  readonly categorical?: readonly (string | number)[];
  /** Needed where no date in digits shows which part comes first. */
  readonly dateOrder?: DateOrder;
}

/** The columns of a table by name. A missing number is NaN, and any other missing value is null. */
export type Columns = Record<
  string,
  Float64Array | (string | null)[] | (boolean | null)[] | (Date | null)[]
>;

export interface ColumnOptions extends Omit<ReadOptions, 'columns'> {
  /** The columns to take, in this order. */
  readonly columns?: readonly ColumnKey[];
  readonly exclude?: readonly ColumnKey[];
  /** Columns that are categories, whatever they hold. */
  readonly categorical?: readonly ColumnKey[];
  /** Taken even if `columns` omits it. A first row that holds this name is the header. */
  readonly target?: ColumnKey;
  /** Takes just these columns of another table, by name, with their kinds and codes. The last may be optional. */
  readonly like?: readonly (TypedColumn & { readonly isOptional?: boolean })[];
  readonly dateOrder?: DateOrder;
}

/** An open table whose kinds are settled. It closes when `blocks` ends, fails or is left. */
export interface ColumnStream {
  readonly format: string;
  readonly columns: readonly TypedColumn[];
  /** The index in `columns`. `argument` is what the error calls the key. */
  find(key: ColumnKey, argument: string): number;
  /** To be taken once. Each block is the caller's to keep or change. */
  readonly blocks: Iterable<ColumnBlock>;
  /** Guesses that change a model. Complete once the blocks have ended. */
  readonly warnings: readonly string[];
  close(): void;
}
