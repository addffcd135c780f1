// A leaf of the tree: one file, read a block at a time into the triangular factor of its [A b].
import { describe, GinvError, misuse } from '../../../core/errors';
import { indexRange } from '../../../core/indices';
import { Matrix } from '../../../core/matrix';
import { densified } from '../../../core/operand';
import { designMatrix } from '../../../fit/model';
import { type Contents, type TableStream, within } from '../../../io/contents';
import { openContents, toRightHandSides } from '../../../io/read';
import { lstsqAccumulator } from '../../../solve/stream/accumulator';
import { decode } from '../encoding';
import type { ShardOptions } from '../interface';
import type { ShardReport, ShardTask } from '../protocol';
import { locate } from './data-folder';
import type { Part } from './merge';
import type { Surroundings } from './messages';

type Source = Contents | TableStream;

export function factorShard(task: ShardTask, surroundings: Surroundings): Part {
  const { access, onNote, onProgress } = surroundings;
  const { target, intercept = false, ...reading } = decode(task.options)[0] as ShardOptions;
  const { path, identity } = locate(access, task.path, 'read');
  // With a choice of columns, the target is read as the last of them.
  const columns =
    reading.columns && target !== undefined
      ? [...reading.columns.filter((column) => column !== target), target]
      : reading.columns;
  const source = openContents(path, { ...reading, columns, onNote });
  const accumulator = lstsqAccumulator();
  const report = (stage: ShardReport['stage']): void =>
    onProgress({ stage, index: task.index, done: accumulator.rows } as ShardReport);

  try {
    const header = source.columnNames;
    const cols = 'blocks' in source ? source.cols : source.A.cols;
    const wanted = columns && target !== undefined ? cols - 1 : target;
    const bColumn = wanted === undefined ? -1 : within(path, () => indexOf(wanted, cols, header));
    const B = bColumn < 0 ? ownRightHandSides(path, source) : undefined;
    const predictors = Array.from(indexRange(cols)).filter((j) => j !== bColumn);
    const model = { predictors, hasIntercept: intercept };
    const isAsRead = bColumn < 0 && !intercept;
    for (const block of 'blocks' in source ? source.blocks : [source.A]) {
      within(path, () => {
        const b = B ?? densified(block).column(bColumn);
        accumulator.add(isAsRead ? block : designMatrix(densified(block), model), b);
      });
      report('reading');
    }
    const names = header?.filter((_, j) => j !== bColumn);
    const state = accumulator.save();
    report('factored');
    return {
      first: task.index,
      shards: [{ path: task.path, identity, rows: state.rows }],
      heading: { cols, header },
      columnNames: names && intercept ? ['intercept', ...names] : names,
      state,
    };
  } finally {
    if ('blocks' in source) source.close();
  }
}

function indexOf(target: string | number, cols: number, header: readonly string[] = []): number {
  if (typeof target === 'number') {
    if (target < cols) return target;
    throw misuse('ERR_INDEX', 'options.target', `an index below ${cols}`, describe(target));
  }
  const j = header.indexOf(target);
  if (j >= 0 && header.lastIndexOf(target) === j) return j;
  const expected =
    header.length > 0 ? 'the name of exactly one column' : 'an index, as there is no header';
  throw misuse('ERR_OPTION', 'options.target', expected, describe(target));
}

function ownRightHandSides(path: string, source: Source): Matrix | Float64Array {
  if ('blocks' in source || !source.readB) {
    throw new GinvError('ERR_OPTION', `${path}: it holds no b; name a column in options.target`);
  }
  const B = toRightHandSides(`${path}: b`, source.A, source.readB());
  return B.cols === 1 ? B.data : B;
}
