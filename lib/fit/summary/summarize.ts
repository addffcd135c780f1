import { GinvError } from '../../core/errors';
import type { Matrix } from '../../core/matrix';
import type { OnProgress } from '../../core/progress';
import type { Model } from '../design/model';
import { Accumulator, type Summary } from './accumulator';
import { type MissingPolicy, Sieve, type Table } from './usable-rows';

export interface Pass {
  readonly missing?: MissingPolicy;
  readonly onProgress?: OnProgress;
  /** Shown each block of the rows that are used. */
  readonly onRows?: (rows: Matrix) => void;
}

export interface Summarized extends Pick<Sieve, 'dropped' | 'weightless'> {
  /** Missing if no row could be used. */
  readonly summary?: Summary;
}

/** The one pass over a table that every kind of fit makes. */
export function summarize(table: Table, model: Model, pass: Pass = {}): Summarized {
  const sieve = new Sieve(table, model, pass.missing ?? 'error');
  let accumulator: Accumulator | undefined;
  let done = 0;
  for (const block of table.blocks) {
    const rows = sieve.usableRows(block);
    if (rows.rows > 0) {
      (accumulator ??= Accumulator.around(model, rows)).add(rows);
      pass.onRows?.(rows);
    }
    done += block.values.rows;
    pass.onProgress?.({ stage: 'rows', done });
  }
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
