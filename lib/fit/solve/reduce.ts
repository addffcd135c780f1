// The pass over a table for `ginv solve --target` and for a cluster's shards. Beside the summary, it
// notes what the warnings of `lstsq` need to know of the rows.
import { view } from '../../core/block';
import { asReal } from '../../core/complex/parts';
import { GinvError } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import type { ColumnBlock } from '../../io/columns/interface';
import { columnNorms } from '../../kernels/blas';
import { copy, stackRows, transpose } from '../../kernels/rearrange';
import { Survey } from '../../solve/stream/survey';
import { inUnits } from '../../solve/units';
import type { Cell } from '../design/cells';
import { factorsOf, hasCategories, type Model } from '../design/model';
import type { Accumulator, Summary } from '../summary/accumulator';
import { type Pass, requireRows, summarize } from '../summary/summarize';
import { requireWeights } from '../summary/table';
import { type Problem, reweighted } from '../summary/weights';
import { designMatrix, reducedDesign, triangleOf } from './design';

export interface Reduction {
  readonly summary: Summary;
  /** Of the design, unless it has categories, whose columns are not known until the end. */
  readonly survey?: Survey;
  /** The rows that were used, if they were to be kept. */
  readonly rows?: Matrix;
}

export interface Reducing extends Omit<Pass, 'onRows'> {
  /** With `'rows'`, each equation is divided by the length of its row, before any weight. */
  readonly scale?: 'rows';
  readonly keepsRows?: boolean;
}

/** `observations` counts the rows of weight 0 too. */
export function reduce(given: Problem, options: Reducing): Reduction & { observations: number } {
  const { scale, keepsRows, ...pass } = options;
  const { table, model } = scale ? reweighted(given, (block) => equalizing(given, block)) : given;
  const cells = cellsOf(model);
  const survey = hasCategories(model) ? undefined : new Survey();
  const kept: Matrix[] = [];
  let count = 0;

  function onRows(rows: Matrix, accumulator: Accumulator): void {
    if (keepsRows) {
      requireDenseRoom((count += rows.rows), rows.cols, 3);
      kept.push(rows);
    }
    if (!survey) return;
    const X = designMatrix(model, cells, rows);
    const units = {
      scale,
      weights: given.model.weights === undefined ? undefined : rows.column(given.model.weights),
    };
    survey.add(X, inUnits(X, units).S, units, () => {
      const summary = accumulator.summary();
      if (summary.rows === 0) return new Matrix(X.cols, X.cols);
      return asReal(copy(view(triangleOf(reducedDesign(summary, cells)), 0, 0, X.cols, X.cols)));
    });
  }

  const summarized = summarize(table, model, { ...pass, onRows });
  const summary = requireRows(summarized);
  const rows = keepsRows ? stackRows(kept) : undefined;
  return { summary, survey, rows, observations: summary.rows + summarized.weightless };
}

/** One for each effect, which makes a category a column of ones. */
const cellsOf = ({ effects }: Model): Cell[] =>
  effects.map((_, effect) => ({ effect, levels: [] }));

/** The weights that give rows one length. A category adds 1 to a row's squares, at its base level too. */
function equalizing({ table, model }: Problem, block: ColumnBlock): Float64Array {
  const X = designMatrix(model, cellsOf(model), block.values);
  model.effects.forEach((effect, k) => {
    const isSpare = effect.length === 0 && !model.hasIntercept;
    if (isSpare || factorsOf(model, effect).length > 0) X.column(k).fill(isSpare ? 0 : 1);
  });
  if (model.weights !== undefined) requireWeights(table, block, model.weights);
  return columnNorms(transpose(X)).map((length, i) => {
    const own = model.weights === undefined ? 1 : block.values.get(i, model.weights);
    // A row with a gap or an infinity is left to those who name the cell.
    if (!(length > 0 && length < Infinity && own > 0 && own < Infinity)) return own;
    const weight = own / length / length;
    if (weight > 1e-300 && weight < 1e300) return weight;
    const place = table.placeOf(block.lines[i]);
    throw new GinvError('ERR_OVERFLOW', `${place}: the row is too long or too short to scale`);
  });
}
