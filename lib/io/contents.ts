import type { DenseMatrix } from '../core/block';
import { GinvError } from '../core/errors';
import type { Operand } from '../core/operand';

/** What a reader finds in a file. */
export interface Contents {
  /** The format and its variety, for people. */
  readonly format: string;
  /** The variable that A was taken from, such as `Problem.A`, if the format has names. */
  readonly variable?: string;
  readonly A: Operand;
  /** Present if there are right-hand sides. A function, so that a bad b does not spoil A. */
  readonly readB?: () => Operand;
  /** One for each column of A, if the file is a table with a header. */
  readonly columnNames?: readonly string[];
  /** Where each column of A stands among the cells of a table's row, counted from 0. */
  readonly columnPlaces?: readonly number[];
  /** One for each row of A, if the file is a table with row labels. */
  readonly rowLabels?: readonly string[];
}

/**
 * A table that is open, with its header read. Take its rows once, from `blocks` or by `readAll`.
 * The file closes when they end or fail, or when a loop over `blocks` is left.
 */
export interface TableStream extends Pick<Contents, 'format' | 'columnNames' | 'columnPlaces'> {
  readonly cols: number;
  /** Those of the rows that settled the layout, if rows have labels. */
  readonly firstRowLabels?: readonly string[];
  /**
   * The rows in order, a few megabytes at a time. Each block is the caller's to keep or change.
   * They are complex from the first that holds a complex number.
   */
  readonly blocks: Iterable<DenseMatrix>;
  readAll(): Contents;
  /** For a table whose rows are not taken after all. */
  close(): void;
}

/** How to read a table, where the file does not make it plain. */
export interface TableOptions {
  /** The character between cells, or `'tab'`, or `'space'` for any run of spaces and tabs. */
  readonly delimiter?: string;
  /** The decimal mark. The other of the two may then group thousands. */
  readonly decimal?: '.' | ',';
  /** Whether the first row names the columns. */
  readonly header?: boolean;
  /** Whether the first column names the rows. */
  readonly rowLabels?: boolean;
  /** Lines to leave out at the top. */
  readonly skip?: number;
  /** Rows to leave out at the bottom. With 0, a last row of totals is data. */
  readonly footer?: number;
  /** The columns to take, in this order, by name or by index. The others may hold any text. */
  readonly columns?: readonly (string | number)[];
  /** The value of an empty or `NA` cell, or `'drop'` to leave out the rows that have one. */
  readonly missing?: number | 'drop';
  /** Such as `'windows-1251'` or `'shift_jis'`, for text that is neither Unicode nor Western. */
  readonly encoding?: string;
  /** The sheet of a workbook, by name or by index. By default the first that is not empty. */
  readonly sheet?: string | number;
  /** Told what the reader skips or guesses, such as a row of totals. */
  readonly onNote?: (note: string) => void;
}

export interface ReadOptions extends TableOptions {
  /** The variable to take from a MAT-file, such as `X` or `Problem.A`. */
  readonly variable?: string;
}

/** Runs `work`, putting `place` before the message of any `GinvError` that it throws. */
export function within<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof GinvError)) throw error;
    throw new GinvError(error.code, `${place}: ${error.message}`, { cause: error.cause });
  }
}
