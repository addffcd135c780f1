// A leaf of the tree: one file, read a block at a time into the triangular factor of its [A b].
import { describe, GinvError, misuse } from '../../../core/errors';
import { indexRange } from '../../../core/indices';
import { Matrix } from '../../../core/matrix';
import { densified } from '../../../core/operand';
import { checkedWeights, designMatrix } from '../../../fit/model';
import { type Contents, type TableStream, within } from '../../../io/contents';
import { openContents, toRightHandSides } from '../../../io/read';
import { type AddOptions, lstsqAccumulator } from '../../../solve/stream/accumulator';
import { decode } from '../encoding';
import type { ShardOptions } from '../interface';
import type { ShardReport, ShardTask } from '../protocol';
import { locate } from './data-folder';
import type { Part } from './merge';
import type { Surroundings } from './messages';

type Source = Contents | TableStream;

export function factorShard(task: ShardTask, surroundings: Surroundings): Part {
  const { access, onNote, onProgress } = surroundings;
  const options = decode(task.options)[0] as ShardOptions & Pick<AddOptions, 'scale'>;
  const { target, weights, scale, intercept = false, ...reading } = options;
  const { path, identity } = locate(access, task.path, 'read');
  // With a choice of columns, the weights and the target are read as the last of them.
  const last = [...new Set([weights, target])].filter((column) => column !== undefined);
  const columns = reading.columns && [
    ...reading.columns.filter((column) => !last.includes(column)),
    ...last,
  ];
  const source = openContents(path, { ...reading, columns, onNote });
  const accumulator = lstsqAccumulator();
  const report = (stage: ShardReport['stage']): void =>
    onProgress({ stage, index: task.index, done: accumulator.rows } as ShardReport);

  try {
    const header = source.columnNames;
    const cols = 'blocks' in source ? source.cols : source.A.cols;
    const find = (name: 'target' | 'weights'): number => {
      const wanted = options[name];
      if (wanted === undefined) return -1;
      if (columns) return cols - last.length + last.indexOf(wanted);
      return within(path, () => indexOf(`options.${name}`, wanted, cols, header));
    };
    const [bColumn, wColumn] = [find('target'), find('weights')];
    if (wColumn >= 0 && wColumn === bColumn) {
      throw misuse(
        'ERR_OPTION',
        'options.weights',
        'a column other than the target',
        describe(weights),
      );
    }
    const B = bColumn < 0 ? ownRightHandSides(path, source) : undefined;
    const predictors = Array.from(indexRange(cols)).filter((j) => j !== bColumn && j !== wColumn);
    const model = { predictors, hasIntercept: intercept };
    const isAsRead = predictors.length === cols && !intercept;
    for (const block of 'blocks' in source ? source.blocks : [source.A]) {
      within(path, () => {
        const column = (j: number): Float64Array => densified(block).column(j);
        const A = isAsRead ? block : designMatrix(densified(block), model);
        const w =
          wColumn < 0
            ? undefined
            : checkedWeights('options.weights', column(wColumn), accumulator.rows);
        accumulator.add(A, B ?? column(bColumn), { scale, weights: w });
      });
      report('reading');
    }
    const names = header && predictors.map((j) => header[j]);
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

function indexOf(
  name: string,
  wanted: string | number,
  cols: number,
  header: readonly string[] = [],
): number {
  if (typeof wanted === 'number') {
    if (wanted < cols) return wanted;
    throw misuse('ERR_INDEX', name, `an index below ${cols}`, describe(wanted));
  }
  const j = header.indexOf(wanted);
  if (j >= 0 && header.lastIndexOf(wanted) === j) return j;
  const expected =
    header.length > 0 ? 'the name of exactly one column' : 'an index, as there is no header';
  throw misuse('ERR_OPTION', name, expected, describe(wanted));
}

function ownRightHandSides(path: string, source: Source): Matrix | Float64Array {
  if ('blocks' in source || !source.readB) {
    throw new GinvError('ERR_OPTION', `${path}: it holds no b; name a column in options.target`);
  }
  const B = toRightHandSides(`${path}: b`, source.A, source.readB());
  return B.cols === 1 ? B.data : B;
}
