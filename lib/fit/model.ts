// Which columns of a table make up a linear model, and what they are called.
import { GinvError } from '../core/errors';
import { Matrix } from '../core/matrix';
import type { Contents } from '../io/contents';

/** Column indices count from 0. */
export interface Model {
  readonly target: number;
  readonly targetName: string;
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
export function modelOf(heading: Heading, target: number, hasIntercept: boolean): Model {
  const taken = new Set(hasIntercept ? [INTERCEPT] : []);
  const names = Array.from({ length: heading.cols }, (_, j) => {
    const byPlace = `column ${placeIn(heading, j)}`;
    let name = heading.columnNames?.[j] || byPlace;
    while (taken.has(name)) name += ` (${byPlace})`;
    taken.add(name);
    return name;
  });
  const predictors = [...names.keys()].filter((j) => j !== target);
  requireTerms({ predictors, hasIntercept });
  return {
    target,
    targetName: names[target],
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

function requireTerms(model: Pick<Model, 'predictors' | 'hasIntercept'>): void {
  if (model.predictors.length > 0 || model.hasIntercept) return;
  throw new GinvError('ERR_SHAPE', 'there is no column besides the target to fit it with');
}
