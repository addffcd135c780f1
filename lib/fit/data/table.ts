// A program's data as typed columns, which is how files reach a model too.
import { toDoubles } from '../../core/checks';
import { describe, GinvError, misuse } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { shieldedList } from '../../core/shielding';
import type { ColumnBlock, TypedColumn } from '../../io/columns/interface';
import { SAMPLE_ROWS } from '../design/encoder';
import { type Model, modelOf } from '../design/model';
import { neededColumns } from '../inference/predict';
import type { FitOptions } from '../interface';
import type { Table } from '../summary/table';
import { columnOf, type DataColumn } from './column';
import { type Source, sourceOf } from './source';

/** Its blocks can be taken any number of times. */
export interface DataTable extends Table {
  readonly rows: number;
}

type Named = DataColumn & { readonly name: string };

const BLOCK_ENTRIES = 2 ** 18;
/** Text with more levels than this share of its values labels the rows. */
const LABEL_SHARE = 0.9;
/** Stands for the name of a list of weights. */
const WEIGHTS = 'options.weights';

export function modelledTable(
  data: unknown,
  options: FitOptions,
): { table: DataTable; model: Model } {
  const source = sourceOf(data);
  if (source.rows === 0) throw new GinvError('ERR_SHAPE', 'there are no rows to fit');
  const {
    target,
    weights,
    exclude = [],
    categorical = [],
    powers = {},
    interactions = [],
  } = options;
  const inProducts = [...Object.keys(powers), ...interactions.flat()];
  checkNames(source, options);
  const weightName = typeof weights === 'string' ? [weights] : [];
  const unwanted = new Set([...exclude, ...(options.predictors ? [] : [target, ...weightName])]);
  const predictors = [...new Set(options.predictors ?? source.names)].filter(
    (name) => !unwanted.has(name),
  );

  const warnings: string[] = [];
  const insisted = new Set([
    target,
    ...weightName,
    ...categorical,
    ...inProducts,
    ...(options.predictors ?? []),
  ]);
  const columns = [...new Set([target, ...weightName, ...predictors, ...inProducts])].map(
    (name): Named => {
      const like = categorical.includes(name)
        ? ({ kind: 'category', levels: [] } as const)
        : undefined;
      const column = {
        name,
        ...columnOf(name, shieldedList(source.valuesOf(name), options.onProgress), like),
      };
      const doubt = insisted.has(name) ? undefined : labelWarning(column);
      if (doubt) warnings.push(doubt);
      if (doubt) return { ...column, kind: 'label', levels: [] };
      return column.kind === 'label' ? { ...column, kind: 'number' } : column;
    },
  );
  if (typeof weights === 'object')
    columns.push(weightColumn(shieldedList(weights, options.onProgress), source.rows));

  const places = new Map(columns.map(({ name }, j) => [name, j]));
  const find = (name: string): number => places.get(name) as number;
  const table = tableOf(columns, source.rows, warnings);
  const model = modelOf(table.columns, {
    target: 0,
    weights: weights === undefined ? undefined : find(weightName[0] ?? WEIGHTS),
    hasIntercept: options.intercept ?? true,
    predictors: predictors.map(find).filter((j) => columns[j].kind !== 'label'),
    powers: Object.entries(powers).map(([name, degree]) => [find(name), degree]),
    interactions: interactions.map((names) => names.map(find)),
  });
  return { table, model };
}

function checkNames({ names }: Source, options: FitOptions): void {
  const { target, weights, predictors, exclude, categorical, powers = {}, interactions } = options;
  const named = {
    ...{ target: [target], weights: typeof weights === 'string' ? [weights] : [] },
    ...{ predictors, exclude, categorical },
    ...{ powers: Object.keys(powers), interactions: interactions?.flat() },
  };
  const known = new Set(names);
  for (const [option, list] of Object.entries(named)) {
    for (const name of list ?? []) {
      if (!known.has(name)) {
        const shown = `${names.slice(0, 12).map(describe).join(', ')}${names.length > 12 ? ', …' : ''}`;
        throw misuse('ERR_OPTION', `options.${option}`, `one of ${shown}`, describe(name));
      }
      if (['powers', 'interactions'].includes(option) && exclude?.includes(name)) {
        throw misuse(
          'ERR_OPTION',
          `options.${option}`,
          'columns that are not excluded',
          describe(name),
        );
      }
    }
  }
}

function labelWarning({ name, kind, levels, values }: Named): string | undefined {
  const isEmpty = kind === 'label' || Array.prototype.every.call(values, Number.isNaN);
  if (isEmpty) return `${describe(name)} has no values, and is left out`;
  if (kind !== 'category') return undefined;
  const count = (values as Float32Array).reduce((sum, code) => sum + Number(code >= 0), 0);
  if (levels.length < 2 || levels.length <= LABEL_SHARE * count) return undefined;
  return `${describe(name)} has a new value in nearly every row, so it is taken for a label and left out; the option categorical keeps it`;
}

function weightColumn(weights: ArrayLike<number>, rows: number): Named {
  const values = toDoubles(WEIGHTS, weights);
  if (values.length === rows) return { name: WEIGHTS, kind: 'number', levels: [], values };
  throw misuse('ERR_SHAPE', WEIGHTS, `${rows} numbers, one for each row`, `${values.length}`);
}

/** New rows for a model: its predictors, and its weights if they are there. */
export function tableLike(data: unknown, model: Model): DataTable {
  const source = sourceOf(data);
  const present = new Set(source.names);
  const weights = model.weights === undefined ? [] : [model.columns[model.weights]];
  const wanted = [...neededColumns(model), ...weights.filter(({ name }) => present.has(name))];
  const columns = wanted.map((like): Named => {
    const { name } = like;
    if (present.has(name)) return { name, ...columnOf(name, source.valuesOf(name), like) };
    if (source.rows === 0) return { ...like, values: [] };
    throw new GinvError('ERR_SHAPE', `data: the model needs the column ${describe(name)}`);
  });
  return tableOf(columns, source.rows, []);
}

function tableOf(columns: readonly Named[], rows: number, warnings: string[]): DataTable {
  const height = Math.max(Math.ceil(BLOCK_ENTRIES / (columns.length + 1)), 64);
  function* blocks(): Generator<ColumnBlock> {
    for (let top = 0; top < rows; top += height) {
      const values = new Matrix(Math.min(height, rows - top), columns.length);
      columns.forEach((column, j) => copyFrom(column.values, top, values.column(j)));
      yield { values, lines: new Float64Array(values.rows).map((_, i) => top + i) };
    }
  }
  return {
    rows,
    columns: columns.map(({ name, kind, levels }, place): TypedColumn => ({
      name,
      place,
      kind,
      levels,
    })),
    blocks: { [Symbol.iterator]: blocks },
    sample: rows > height ? sampleOf(columns, rows) : undefined,
    warnings,
    placeOf: (i) => `row ${i}`,
    gapCode: 'ERR_NOT_FINITE',
  };
}

function sampleOf(columns: readonly Named[], rows: number): ColumnBlock {
  const count = Math.min(rows, SAMPLE_ROWS);
  const lines = new Float64Array(count).map((_, k) => Math.floor((k * rows) / count));
  const values = new Matrix(count, columns.length);
  columns.forEach((column, j) => values.column(j).set(lines.map((i) => column.values[i])));
  return { values, lines };
}

function copyFrom(list: ArrayLike<number>, top: number, target: Float64Array): void {
  if (ArrayBuffer.isView(list))
    target.set((list as Float64Array).subarray(top, top + target.length));
  else for (let i = 0; i < target.length; i++) target[i] = list[top + i];
}
