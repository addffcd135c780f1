// A table as a model reads it, and which of its rows can be used.
import { asColumn } from '../../core/block';
import { describe, type ErrorCode, GinvError, misuse } from '../../core/errors';
import { indicesWhere } from '../../core/indices';
import type { Matrix } from '../../core/matrix';
import type { ColumnBlock, ColumnStream } from '../../io/columns/interface';
import { option, Tally } from '../../io/table/notes';
import { frobenius } from '../../kernels/blas';
import { gatherRows } from '../../kernels/rearrange';
import { type Model, predictorsOf } from '../design/model';

/** Typed columns, from a file or from a program's data. */
export interface Table extends Pick<ColumnStream, 'columns' | 'blocks' | 'warnings'> {
  /** What messages call an entry of a block's `lines`, such as `line 7`. */
  placeOf(line: number): string;
  /** Rows from all over the table, to centre it by. Without them the first block serves. */
  readonly sample?: ColumnBlock;
  /** The code of the error for a missing value. */
  readonly gapCode: ErrorCode;
}

export const fileTable = (stream: ColumnStream): Table => ({
  columns: stream.columns,
  blocks: stream.blocks,
  placeOf: (line) => `line ${line}`,
  gapCode: 'ERR_PARSE',
  get warnings() {
    return stream.warnings;
  },
});

/** Runs `work`, and begins its errors with the first of these names, unless the reader has named one. */
export function withinFile<Result>(names: readonly string[], work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (
      error instanceof GinvError &&
      !names.some((name) => error.message.startsWith(`${name}: `))
    ) {
      error.message = `${names[0]}: ${error.message}`;
    }
    throw error;
  }
}

export type MissingPolicy = 'error' | 'drop';

export const cellName = (table: Table, line: number, j: number): string =>
  `${table.placeOf(line)}, column ${describe(table.columns[j].name)}`;

/** For each row, the first of these columns that is missing in it, or −1. Infinity is an error. */
export function gapsIn(table: Table, block: ColumnBlock, used: readonly number[]): Int32Array {
  const gaps = new Int32Array(block.values.rows).fill(-1);
  for (const j of used) {
    const x = block.values.column(j);
    if (Number.isFinite(frobenius(asColumn(x)))) continue;
    x.forEach((value, i) => {
      if (Math.abs(value) === Infinity) {
        const name = cellName(table, block.lines[i], j);
        throw misuse('ERR_NOT_FINITE', name, 'a finite number', `${value}`);
      }
      if (Number.isNaN(value) && gaps[i] < 0) gaps[i] = j;
    });
  }
  return gaps;
}

export function requireWeights(table: Table, { values, lines }: ColumnBlock, j: number): void {
  const i = values.column(j).findIndex((weight) => weight < 0);
  if (i < 0) return;
  const got = `${values.get(i, j)}`;
  throw misuse('ERR_OPTION', cellName(table, lines[i], j), 'a weight of 0 or more', got);
}

/** Sifts blocks of rows, and counts those that it leaves out. */
export class Sieve {
  /** Rows with a missing value. */
  dropped = 0;
  /** Rows whose weight is zero. */
  weightless = 0;
  readonly droppedLines = new Tally(
    (lines, count) =>
      `dropped ${count} row${count > 1 ? 's' : ''} with missing values, on ${lines}`,
  );
  private readonly used: number[];

  constructor(
    private readonly table: Table,
    private readonly model: Model,
    private readonly missing: MissingPolicy,
  ) {
    const { target, weights } = model;
    this.used = [target, ...predictorsOf(model), ...(weights === undefined ? [] : [weights])];
  }

  usableRows(block: ColumnBlock): Matrix {
    const { table, model } = this;
    const { values, lines } = block;
    const gaps = gapsIn(table, block, this.used);
    if (model.weights !== undefined) requireWeights(table, block, model.weights);
    const weights = model.weights === undefined ? undefined : values.column(model.weights);
    const before = this.dropped + this.weightless;
    for (let i = 0; i < gaps.length; i++) {
      if (gaps[i] >= 0 && this.missing === 'error') {
        const remedy = `${option('missing', 'drop')} leaves out such rows`;
        const message = `${cellName(table, lines[i], gaps[i])}: the value is missing; ${remedy}`;
        throw new GinvError(table.gapCode, message);
      }
      if (gaps[i] >= 0) {
        this.dropped++;
        this.droppedLines.add(lines[i]);
      } else if (weights?.[i] === 0) {
        gaps[i] = 0;
        this.weightless++;
      }
    }
    if (this.dropped + this.weightless === before) return values;
    return gatherRows(
      values,
      indicesWhere(gaps, (j) => j < 0),
    );
  }
}
