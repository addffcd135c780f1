// Which columns of a table make up a linear model, and what they are called.
import { GinvError, misuse } from '../core/errors';
import { Matrix } from '../core/matrix';
import { nonNegative } from '../core/options';
import type { Contents } from '../io/contents';
import type { Survey } from '../solve/stream/survey';

/** Column indices count from 0. */
export interface Model {
  readonly target: number;
  readonly targetName: string;
  /** The column of weights, if the table has one. */
  readonly weights?: number;
  readonly predictors: readonly number[];
  readonly hasIntercept: boolean;
  /** One for each coefficient, the intercept first. No two are the same. */
  readonly names: readonly string[];
}

/** The least-squares problem of a model, or Qᵀ times it. An intercept is the first column of X. */
export interface Design {
  readonly X: Matrix;
  readonly y: Float64Array;
  /** The rows of the table, which X need no longer have. */
  readonly observations: number;
  readonly hasIntercept: boolean;
  /** What was seen of those rows, if X is their triangular factor. They are weighted already. */
  readonly survey?: Survey;
}

/** All that must be known of a table before its rows. */
export interface Heading extends Pick<Contents, 'columnNames' | 'columnPlaces'> {
  readonly cols: number;
}

const INTERCEPT = 'intercept';

/** Where column j stands in the file, counted from 1. */
export const placeIn = ({ columnPlaces }: Heading, j: number): number =>
  (columnPlaces?.[j] ?? j) + 1;

/** Explains column `target` by all the others. */
export function modelOf(
  heading: Heading,
  target: number,
  hasIntercept: boolean,
  weights?: number,
): Model {
  const taken = new Set(hasIntercept ? [INTERCEPT] : []);
  const names = Array.from({ length: heading.cols }, (_, j) => {
    const byPlace = `column ${placeIn(heading, j)}`;
    let name = heading.columnNames?.[j] || byPlace;
    while (taken.has(name)) name += ` (${byPlace})`;
    taken.add(name);
    return name;
  });
  const predictors = [...names.keys()].filter((j) => j !== target && j !== weights);
  requireTerms({ predictors, hasIntercept });
  return {
    target,
    targetName: names[target],
    weights,
    predictors,
    hasIntercept,
    names: [...(hasIntercept ? [INTERCEPT] : []), ...predictors.map((j) => names[j])],
  };
}

/** For a whole table, or for a block of its rows. */
export function designOf(table: Matrix, model: Model): Design {
  const y = table.column(model.target).slice();
  const { hasIntercept } = model;
  return { X: designMatrix(table, model), y, observations: table.rows, hasIntercept };
}

export function designMatrix(
  table: Matrix,
  { predictors, hasIntercept }: Pick<Model, 'predictors' | 'hasIntercept'>,
): Matrix {
  requireTerms({ predictors, hasIntercept });
  const first = Number(hasIntercept);
  const X = new Matrix(table.rows, first + predictors.length);
  if (hasIntercept) X.column(0).fill(1);
  predictors.forEach((j, k) => X.column(first + k).set(table.column(j)));
  return X;
}

/** For a block of a file's weights, after `before` other rows. Errors count the rows from 1. */
export function checkedWeights(name: string, weights: Float64Array, before: number): Float64Array {
  const i = weights.findIndex((weight) => !nonNegative.accepts(weight));
  if (i < 0) return weights;
  const code = Number.isFinite(weights[i]) ? 'ERR_OPTION' : 'ERR_NOT_FINITE';
  throw misuse(code, name, nonNegative.expected, `${weights[i]} in row ${before + i + 1}`);
}

function requireTerms(model: Pick<Model, 'predictors' | 'hasIntercept'>): void {
  if (model.predictors.length > 0 || model.hasIntercept) return;
  throw new GinvError('ERR_SHAPE', 'there is no column besides the target to fit it with');
}
