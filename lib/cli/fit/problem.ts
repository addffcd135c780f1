// A file and the flags, as the table and the model that `fit` and `solve --target` work on.
import { existsSync, statSync } from 'node:fs';
import { modelOf } from '../../fit/design/model';
import { fileTable, type MissingPolicy, withinFile } from '../../fit/summary/table';
import { type Problem, reweighted } from '../../fit/summary/weights';
import { nameOf } from '../../io/bytes/disk';
import type { ColumnBlock } from '../../io/columns/interface';
import { type Column, isFile, parseColumn } from '../input/columns';
import { type ColumnFlags, keyOf, openTypedInput } from '../input/input';
import type { InputFlags } from '../input/input-flags';
import { openWeights, type WeightFlags } from '../input/weights';

export interface ModelFlags
  extends InputFlags, WeightFlags, Pick<ColumnFlags, 'exclude' | 'categorical'> {
  readonly target: Column;
  readonly intercept?: boolean;
  readonly powers?: readonly (readonly [Column, number])[];
  readonly interactions?: readonly (readonly Column[])[];
}

export const policyOf = ({ missing }: InputFlags): MissingPolicy =>
  missing === 'drop' ? 'drop' : 'error';

/** Runs `work`, whose errors then begin with the name of the table, or of its file of weights. */
export function inFile<Result>(path: string, { weights }: WeightFlags, work: () => Result): Result {
  return withinFile([path, weights ?? path].map(nameOf), work);
}

/** Whether the table and its weights can be read a second time. */
export function isRepeatable(path: string, { weights }: WeightFlags): boolean {
  return isFile(path) && (weights === undefined || isFile(weights) || !isReadable(weights));
}

/** `--weights` is a file if there is one of that name, unless a column that is read has it too. */
export function openProblem(
  path: string,
  flags: ModelFlags,
  notes: ColumnFlags['notes'] = 'told',
): Problem {
  const { target, exclude, categorical, weights, powers = [], interactions = [] } = flags;
  const named = weights === undefined ? undefined : parseColumn(weights);
  const isWeightFile = weights !== undefined && isReadable(weights);
  const besides = [
    ...(named === undefined || isWeightFile ? [] : [named]),
    ...powers.map(([column]) => column),
    ...interactions.flat(),
  ];
  const columns = flags.columns && [...flags.columns, ...besides];
  const stream = openTypedInput(
    path,
    { ...flags, columns },
    { target, exclude, categorical, notes },
  );
  try {
    const find = (column: Column, flag: string): number => stream.find(keyOf(column), flag);
    const isColumn =
      named !== undefined &&
      (!isWeightFile || stream.columns.some(({ name }) => name === `${named}`));
    const roles = {
      target: find(target, '--target'),
      weights: isColumn ? find(named, '--weights') : undefined,
    };
    const model = modelOf(stream.columns, {
      ...roles,
      hasIntercept: flags.intercept ?? false,
      powers: powers.map(([column, degree]) => [find(column, '--powers'), degree]),
      interactions: interactions.map((list) =>
        list.map((column) => find(column, '--interactions')),
      ),
    });
    return withWeightFile(
      { table: fileTable(stream), model },
      path,
      isColumn ? { ...flags, weights: undefined } : flags,
    );
  } catch (error) {
    stream.close();
    throw error;
  }
}

function withWeightFile(problem: Problem, path: string, flags: ModelFlags): Problem {
  const file = openWeights([path], flags);
  if (!file) return problem;
  const { table, model } = reweighted(
    problem,
    ({ values }) => file.take(values.rows) ?? new Float64Array(values.rows),
  );
  function* counted(blocks: Iterable<ColumnBlock>): Generator<ColumnBlock> {
    let rows = 0;
    for (const block of blocks) {
      rows += block.values.rows;
      yield block;
    }
    file?.finish(rows);
  }
  return { table: Object.assign(table, { blocks: counted(table.blocks) }), model };
}

function isReadable(path: string): boolean {
  return path === '-' || (existsSync(path) && !statSync(path).isDirectory());
}
