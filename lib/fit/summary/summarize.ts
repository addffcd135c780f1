import { GinvError } from '../../core/errors';
import type { Matrix } from '../../core/matrix';
import type { OnProgress } from '../../core/progress';
import { frameFor } from '../design/encoder';
import type { Model } from '../design/model';
import { Accumulator, type Summary } from './accumulator';
import { type MissingPolicy, Sieve, type Table } from './table';

export interface Pass {
  readonly missing?: MissingPolicy;
  readonly onProgress?: OnProgress;
  /** Told which lines of a file were dropped. */
  readonly onNote?: (note: string) => void;
  /** Shown each block of the rows that are used, and the accumulator that is about to take them. */
  readonly onRows?: (rows: Matrix, accumulator: Accumulator) => void;
}

export interface Summarized extends Pick<Sieve, 'dropped' | 'weightless'> {
  /** Missing if no row could be used. */
  readonly summary?: Summary;
}

/** The one pass over a table that every kind of fit makes. */
export function summarize(table: Table, model: Model, pass: Pass = {}): Summarized {
  const sieve = new Sieve(table, model, pass.missing ?? 'error');
  const sample = table.sample && new Sieve(table, model, 'drop').usableRows(table.sample);
  let accumulator: Accumulator | undefined;
  let done = 0;
  for (const block of table.blocks) {
    const rows = sieve.usableRows(block);
    if (rows.rows > 0) {
      accumulator ??= new Accumulator(model, frameFor(model, sample?.rows ? sample : rows));
      pass.onRows?.(rows, accumulator);
      accumulator.add(rows);
    }
    done += block.values.rows;
    pass.onProgress?.({ stage: 'rows', done });
  }
  if (pass.onNote) sieve.droppedLines.report(pass.onNote);
  return { summary: accumulator?.summary(), dropped: sieve.dropped, weightless: sieve.weightless };
}

export function requireRows({ summary, dropped, weightless }: Summarized): Summary {
  if (summary) return summary;
  const causes = [dropped > 0 && 'a missing value', weightless > 0 && 'the weight 0'].filter(
    Boolean,
  );
  const why = causes.length > 0 ? `: each has ${causes.join(' or ')}` : '';
  throw new GinvError('ERR_SHAPE', `there are no rows to fit${why}`);
}
