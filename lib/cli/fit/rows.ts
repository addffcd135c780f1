// What `ginv fit` finds row by row: the residuals of its table, and predictions for another.
import { asColumn } from '../../core/block';
import { GinvError } from '../../core/errors';
import { requireMemory } from '../../core/memory';
import { type Model, predictorsOf } from '../../fit/design/model';
import { type Lack, neededColumns, Predictor } from '../../fit/inference/predict';
import type { Fitted } from '../../fit/inference/statistics';
import type { Prediction, PredictOptions } from '../../fit/interface';
import { fileTable, type Table } from '../../fit/summary/table';
import { nameOf } from '../../io/bytes/disk';
import type { ColumnBlock } from '../../io/columns/interface';
import { openTypedInput, reading } from '../input/input';
import type { InputFlags } from '../input/input-flags';
import type { Axis } from '../plot/fit';
import { inFile } from './problem';
import { counted } from './report';
import { joined } from './tables';

/** The same table, whose blocks can be taken again. */
export function held(table: Table): Table {
  const blocks: ColumnBlock[] = [];
  let bytes = 0;
  for (const block of table.blocks) {
    requireMemory(
      'holding a piped table for its residuals',
      (bytes += 2 * block.values.data.byteLength),
    );
    blocks.push(block);
  }
  return { ...table, blocks };
}

export type RowResults = Record<
  'line' | 'observed' | 'fitted' | 'residual' | 'predictor',
  Float64Array
>;

/** The model's one predictor, if it has only one and that can be an axis. */
function soleAxis(model: Model): number | undefined {
  const [j, ...others] = predictorsOf(model);
  return others.length === 0 && ['number', 'date'].includes(model.columns[j]?.kind) ? j : undefined;
}

/** `rows` is how many the table had when it was fitted. */
export function residualsOf(fitted: Fitted, table: Table, rows: number): RowResults {
  const { model } = fitted.basis;
  const axis = soleAxis(model);
  const predictor = new Predictor(fitted, table);
  const parts: RowResults[] = [];
  for (const block of table.blocks) {
    const found = predictor.residualsOf(block);
    parts.push({
      line: block.lines,
      observed: block.values.column(model.target).slice(),
      fitted: found.fitted,
      residual: found.residuals,
      predictor: axis === undefined ? new Float64Array(0) : block.values.column(axis).slice(),
    });
  }
  const all = joined(parts, ['line', 'observed', 'fitted', 'residual', 'predictor']);
  if (all.line.length === rows) return all;
  throw new GinvError(
    'ERR_FILE',
    `it changed while it was read, from ${rows} rows to ${all.line.length}`,
  );
}

const CURVE_POINTS = 200;

/** The sole predictor's values in the rows that were fitted, and the model all along their range. */
export function axisOf(fitted: Fitted, table: Table, rows: RowResults): Axis | undefined {
  const { model } = fitted.basis;
  const j = soleAxis(model);
  if (j === undefined) return undefined;
  const used = rows.predictor.filter((_, i) => Number.isFinite(rows.residual[i]));
  const [low, high] = [Math.min, Math.max].map((pick) => used.reduce((a, b) => pick(a, b)));
  const x = new Float64Array(CURVE_POINTS + 1).map(
    (_, k) => low * (1 - k / CURVE_POINTS) + high * (k / CURVE_POINTS),
  );
  const predictor = new Predictor(fitted, { ...table, columns: neededColumns(model) });
  const { estimate } = predictor.predict({ values: asColumn(x), lines: x }, {});
  if (!estimate.every(Number.isFinite)) return undefined;
  return { ...model.columns[j], values: rows.predictor, curve: [x, estimate] };
}

const CAUSES: Record<Lack, string> = {
  missing: 'a missing value',
  unseen: 'a level that the fit has not seen',
  inestimable: 'a mix of collinear terms that is not estimable',
};

export function predictionsFor(
  fitted: Fitted,
  path: string,
  flags: InputFlags & PredictOptions,
): { columns: Prediction & { line: Float64Array }; warnings: string[] } {
  // What was left out at the ends of the first file, or chosen from it, says nothing of this one.
  const {
    delimiter,
    decimal,
    header,
    encoding,
    dateOrder,
    missing,
    level,
    interval = 'prediction',
  } = flags;
  const settings = { delimiter, decimal, header, encoding, dateOrder, missing };
  const { model } = fitted.basis;
  const weights =
    model.weights === undefined ? [] : [{ ...model.columns[model.weights], isOptional: true }];
  const stream = openTypedInput(path, settings, { like: [...neededColumns(model), ...weights] });
  return inFile(path, {}, () => {
    const table = fileTable(stream);
    const predictor = new Predictor(fitted, table);
    const parts = reading(path, () =>
      Array.from(table.blocks, (block) => ({
        line: block.lines,
        ...predictor.predict(block, { level, interval, unseen: 'nan' }),
      })),
    );
    const lacks = [...predictor.lacks].map(
      ([cause, { count, first }]) =>
        `no prediction for ${counted(count, 'row')} with ${CAUSES[cause]}, first at ${first}`,
    );
    return {
      columns: joined(parts, ['line', 'estimate', 'stdError', 'lower', 'upper']),
      warnings: [...table.warnings, ...lacks].map((warning) => `${nameOf(path)}: ${warning}`),
    };
  });
}
