// A fitted model on rows: its own, or new ones.
import { view } from '../../core/block';
import { describe, GinvError } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import type { ColumnBlock, TypedColumn } from '../../io/columns/interface';
import { Encoder } from '../design/encoder';
import { type Model, predictorsOf } from '../design/model';
import type { Prediction, PredictOptions } from '../interface';
import { cellName, gapsIn, requireWeights, type Table } from '../summary/table';
import { criticalT } from './distributions';
import { assess, valuesOf } from './estimates';
import type { Fitted } from './statistics';

export const DEFAULT_LEVEL = 0.95;

/** The columns that new rows must have. */
export const neededColumns = (model: Model): TypedColumn[] =>
  predictorsOf(model).map((j) => model.columns[j]);

/** Why a row has no prediction. */
export type Lack = 'missing' | 'unseen' | 'inestimable';

export interface Residuals {
  readonly fitted: Float64Array;
  readonly residuals: Float64Array;
}

/** A dense block of the design has about this many entries at most. */
const BLOCK_ENTRIES = 2 ** 19;

export class Predictor {
  /** For each cause, how many rows had no prediction, and the first of them. */
  readonly lacks = new Map<Lack, { count: number; first: string }>();
  private readonly encoder: Encoder;
  private readonly model: Model;
  private readonly seen: Map<number, Uint8Array>;

  constructor(
    private readonly fitted: Fitted,
    private readonly table: Table,
  ) {
    const { model, levels } = fitted.basis;
    this.encoder = new Encoder(fitted.basis, 'skip');
    this.model = model;
    const factors = predictorsOf(model).filter((j) => levels[j].length > 0);
    this.seen = new Map(factors.map((j) => [j, new Uint8Array(model.columns[j].levels.length)]));
    for (const [j, marks] of this.seen) for (const code of levels[j]) marks[code] = 1;
  }

  /** For a block of the table that was fitted. */
  residualsOf(block: ColumnBlock): Residuals {
    const { target, weights } = this.model;
    const { shift, scale } = this.fitted.basis.frame;
    const used = [target, ...predictorsOf(this.model), ...(weights === undefined ? [] : [weights])];
    const gaps = gapsIn(this.table, block, used);
    // Only a row of weight 0 can lie beyond what the data decide.
    const isDoubtful = weights !== undefined && block.values.column(weights).includes(0);
    const { values, spreads } = this.evaluate(block.values, isDoubtful ? 'errors' : 'values');
    const unseen = isDoubtful ? this.unseenIn(block.values) : gaps;
    const y = block.values.column(target);
    const residuals = new Float64Array(y.length);
    for (let i = 0; i < y.length; i++) {
      const isKnown = gaps[i] < 0 && unseen[i] < 0 && !Number.isNaN(spreads[i]);
      const value = isKnown ? values[i] * scale[target] : NaN;
      residuals[i] = y[i] - shift[target] - value;
      values[i] = value + shift[target];
    }
    return { fitted: values, residuals };
  }

  /** For a block of new rows: the `neededColumns`, and then perhaps the weights. */
  predict(block: ColumnBlock, options: PredictOptions): Prediction {
    const { table, model } = this;
    const { sigma, df, basis } = this.fitted;
    const needed = predictorsOf(model);
    const hasWeights = table.columns.length > needed.length;
    const gaps = gapsIn(table, block, [...needed.keys()]);
    if (hasWeights) requireWeights(table, block, needed.length);
    const rows = new Matrix(block.values.rows, model.columns.length);
    needed.forEach((j, k) => rows.column(j).set(block.values.column(k)));
    const unseen = this.unseenIn(rows);
    const { values, spreads } = this.evaluate(rows, 'errors');

    const [shift, scale] = [basis.frame.shift[model.target], basis.frame.scale[model.target]];
    const estimate = values.map((value, i) => {
      const line = block.lines[i];
      if (gaps[i] >= 0) return this.lack('missing', () => cellName(table, line, gaps[i]));
      if (unseen[i] >= 0) return this.newLevel(block, i, needed.indexOf(unseen[i]), options);
      if (Number.isFinite(value * scale)) {
        return Number.isNaN(spreads[i])
          ? this.lack('inestimable', () => table.placeOf(line))
          : value * scale + shift;
      }
      throw new GinvError(
        'ERR_OVERFLOW',
        `${table.placeOf(line)}: the prediction is beyond the range of doubles`,
      );
    });
    const stdError = spreads.map((spread, i) => (Number.isNaN(estimate[i]) ? NaN : sigma * spread));
    const t = options.interval ? criticalT(options.level ?? DEFAULT_LEVEL, df) : NaN;
    const weights = hasWeights ? block.values.column(needed.length) : undefined;
    const scatter = options.interval === 'prediction' ? sigma : 0;
    const reach = stdError.map(
      (error, i) => t * Math.hypot(error, scatter && scatter / Math.sqrt(weights?.[i] ?? 1)),
    );
    const [lower, upper] = [-1, 1].map((side) =>
      estimate.map((value, i) => value + side * reach[i]),
    );
    return { estimate, stdError, lower, upper };
  }

  /** In the frame's units. A spread is NaN where the row is not estimable, and 0 if not asked for. */
  private evaluate(
    rows: Matrix,
    wanted: 'values' | 'errors',
  ): Record<'values' | 'spreads', Float64Array> {
    const [values, spreads] = [0, 1].map(() => new Float64Array(rows.rows));
    const { beta, uncertainty } = this.fitted;
    const width = Math.max(
      beta.rows,
      wanted === 'errors' ? uncertainty.form.inverse.rows / 8 : 0,
      1,
    );
    const height = Math.ceil(BLOCK_ENTRIES / width);
    for (let top = 0; top < rows.rows; top += height) {
      const count = Math.min(height, rows.rows - top);
      const design = this.encoder.encode(view(rows, top, 0, count));
      values.set(valuesOf(this.fitted, design), top);
      if (wanted === 'values') continue;
      const assessed = assess(uncertainty, design);
      spreads.set(
        assessed.spreads.map((spread, i) => (assessed.estimable[i] ? spread : NaN)),
        top,
      );
    }
    return { values, spreads };
  }

  /** For each row, a category whose level the fit has not seen, or −1. */
  private unseenIn(rows: Matrix): Int32Array {
    const found = new Int32Array(rows.rows).fill(-1);
    for (const [j, marks] of this.seen) {
      rows.column(j).forEach((code, i) => marks[code] === 1 || (found[i] = j));
    }
    return found;
  }

  private newLevel(
    { values, lines }: ColumnBlock,
    i: number,
    k: number,
    options: PredictOptions,
  ): number {
    const cell = (): string => cellName(this.table, lines[i], k);
    const level = describe(this.table.columns[k].levels[values.get(i, k)]);
    if (options.unseen === 'nan') return this.lack('unseen', () => `${cell()}: ${level}`);
    const remedy = "unseen: 'nan' gives NaN for such rows";
    throw new GinvError(
      'ERR_INDEX',
      `${cell()}: the fit has not seen the level ${level}; ${remedy}`,
    );
  }

  private lack(cause: Lack, place: () => string): number {
    const known = this.lacks.get(cause) ?? { count: 0, first: place() };
    this.lacks.set(cause, { ...known, count: known.count + 1 });
    return NaN;
  }
}
