// A leaf of the tree: one file, read a block at a time into the triangular factor of its [A b], and
// with a target into the summary of a linear model too.
import { badIndex, isIndex } from '../../../core/checks';
import { describe, GinvError } from '../../../core/errors';
import { requireReal } from '../../../core/imaginary';
import { Matrix, type MatrixLike } from '../../../core/matrix';
import { densified, type Operand, toOperand } from '../../../core/operand';
import { modelOf } from '../../../fit/design/model';
import { toPortable } from '../../../fit/design/portable';
import { basisOf, termsOf } from '../../../fit/design/terms';
import { reduce } from '../../../fit/solve/reduce';
import { stateOf } from '../../../fit/solve/state';
import { fileTable, withinFile } from '../../../fit/summary/table';
import type { ColumnKey } from '../../../io/columns/interface';
import { openColumns } from '../../../io/columns/open';
import { within } from '../../../io/contents';
import { openContents, toRightHandSides } from '../../../io/read';
import { type AddOptions, lstsqAccumulator } from '../../../solve/stream/accumulator';
import { decode } from '../encoding';
import type { ShardOptions } from '../interface';
import type { ShardReport, ShardTask } from '../protocol';
import { locate } from './data-folder';
import type { Part } from './merge';
import type { Surroundings } from './messages';

type Options = ShardOptions & Pick<AddOptions, 'scale'>;
type Factored = Omit<Part, 'first' | 'shards'> & { readonly rows: number };

export function factorShard(task: ShardTask, surroundings: Surroundings): Part {
  const { access, onNote, onProgress } = surroundings;
  const options = { ...(decode(task.options)[0] as Options), onNote };
  const { path, ...names } = locate(access, task.path, 'read');
  const report = (stage: ShardReport['stage'], done: number): void =>
    onProgress({ stage, index: task.index, done } as ShardReport);
  const { rows, ...part } =
    options.target === undefined
      ? factorProblem(path, options)
      : factorTable(path, options, (done) => report('reading', done));
  report('factored', rows);
  const warnings = part.warnings?.map((warning) => `${task.path}: ${warning}`);
  return { ...part, warnings, first: task.index, shards: [{ path: task.path, ...names, rows }] };
}

/** For a file that holds its own b. */
function factorProblem(path: string, options: Options): Factored {
  const { target, weights, scale, intercept, ...reading } = options;
  const source = openContents(path, reading);
  if ('blocks' in source) source.close();
  if ('blocks' in source || !source.readB) {
    const remedy = `name a column in options.target, which is ${describe(target)}`;
    throw new GinvError('ERR_OPTION', `${path}: it holds no b; ${remedy}`);
  }
  const B = toRightHandSides(`${path}: b`, source.A, source.readB());
  const { cols } = source.A;
  const state = within(path, () => {
    const given = toOperand('A', source.A);
    requireReal('b', B);
    if (weights !== undefined && !isIndex(weights, cols))
      throw badIndex('options.weights', weights, cols);
    const A = intercept || weights !== undefined ? designOf(given, options) : given;
    const adding = {
      scale,
      weights: weights === undefined ? undefined : densified(source.A).column(weights),
    };
    return lstsqAccumulator()
      .add(A as MatrixLike, B.cols === 1 ? B.data : (B as Matrix), adding)
      .save();
  });
  return { rows: state.rows, heading: { cols }, state };
}

/** A without its weights, after a column of ones for an intercept. */
function designOf(A: Operand, { weights, intercept }: Options): Matrix {
  const dense = densified(A);
  const kept = Array.from({ length: A.cols }, (_, j) => j).filter((j) => j !== weights);
  const first = intercept ? 1 : 0;
  const X = new Matrix(A.rows, first + kept.length);
  if (intercept) X.column(0).fill(1);
  kept.forEach((j, k) => X.column(first + k).set(dense.column(j)));
  return X;
}

function factorTable(path: string, options: Options, onRows: (done: number) => void): Factored {
  const { weights, scale, intercept = false, ...reading } = options;
  const columns =
    reading.columns && weights !== undefined ? [...reading.columns, weights] : reading.columns;
  const stream = withIndexErrors(options, () => openColumns(path, { ...reading, columns }));
  try {
    const find = (name: 'target' | 'weights'): number =>
      withIndexErrors(options, () => stream.find(options[name] as ColumnKey, `options.${name}`));
    const roles = {
      target: find('target'),
      weights: weights === undefined ? undefined : find('weights'),
    };
    const table = fileTable(stream);
    const { summary, survey, observations } = withinFile([path], () =>
      reduce(
        { table, model: modelOf(table.columns, { ...roles, hasIntercept: intercept }) },
        {
          scale,
          missing: reading.missing === 'drop' ? 'drop' : 'error',
          onNote: (note) => reading.onNote?.(`${path}: ${note}`),
          onProgress: ({ done }) => onRows(done),
        },
      ),
    );
    // One row cannot show that a first column of text is new in every row.
    const isUnchosen = !(
      reading.columns ??
      reading.categorical ??
      reading.exclude ??
      reading.rowLabels !== undefined
    );
    if (observations === 1 && table.columns[0].kind === 'category' && isUnchosen) {
      return factorTable(path, { ...options, rowLabels: true }, onRows);
    }
    const taken = table.columns.filter(({ kind }) => kind !== 'label');
    const hasHeader = table.columns.some(({ name, place }) => name !== `column ${place + 1}`);
    const header = hasHeader ? taken.map(({ name }) => name) : undefined;
    return {
      rows: observations,
      heading: { cols: taken.length, header },
      columnNames: header && termsOf(basisOf(summary)).names,
      state: survey && stateOf(summary, observations, survey),
      summary: toPortable(summary),
      warnings: stream.warnings,
    };
  } finally {
    stream.close();
  }
}

/** An index beyond the columns has a code of its own. */
function withIndexErrors<Result>(options: Options, open: () => Result): Result {
  try {
    return open();
  } catch (error) {
    const name = /options\.(target|weights): expected/.exec((error as Error).message)?.[1];
    if (!name || typeof options[name as 'target' | 'weights'] !== 'number') throw error;
    throw new GinvError('ERR_INDEX', (error as Error).message, { cause: error });
  }
}
