// Which columns of a table make up a linear model, and what they are called.
import { indexRange } from '../core/block';
import { describe, GinvError, misuse } from '../core/errors';
import { Matrix } from '../core/matrix';
import type { Contents } from '../io/contents';
import type { Column } from '../cli/input/columns';
import { listOf } from '../cli/terminal';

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
const placeIn = ({ columnPlaces }: Heading, j: number): number => (columnPlaces?.[j] ?? j) + 1;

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
  if (predictors.length === 0 && !hasIntercept) {
    throw new GinvError('ERR_SHAPE', 'there is no column besides the target to fit it with');
  }
  return {
    target,
    targetName: names[target],
    predictors,
    hasIntercept,
    names: [...(hasIntercept ? [INTERCEPT] : []), ...predictors.map((j) => names[j])],
  };
}

/** The column with this name, in any case if need be, or else at this place in the file. */
export function findTarget(heading: Heading, wanted: Column): number {
  const { cols, columnNames = [] } = heading;
  const placeOf = (j: number): number => placeIn(heading, j);
  const text = `${wanted}`;
  const fold = (name: string): string =>
    columnNames.includes(text) ? name : name.trim().normalize().toLowerCase();
  const named = [...columnNames.keys()].filter((j) => fold(columnNames[j]) === fold(text));
  if (named.length === 1) return named[0];
  if (named.length > 1) {
    const places = named.map(placeOf).join(' and ');
    throw new GinvError(
      'ERR_OPTION',
      `--target: columns ${places} are called ${describe(text)}; give the number`,
    );
  }
  const placed = indexRange(cols).findIndex((j) => placeOf(j) === wanted);
  if (placed >= 0) return placed;
  const byName = columnNames.length > 0 ? `one of ${listOf(columnNames)}, or ` : '';
  const expected = `${byName}a number from ${placeOf(0)} to ${placeOf(cols - 1)}`;
  const got = `${describe(wanted)}${columnNames.length > 0 ? '' : '; the columns have no names'}`;
  throw misuse('ERR_OPTION', '--target', expected, got);
}

/** For a whole table, or for a block of its rows. */
export function designOf(table: Matrix, { target, predictors, hasIntercept }: Model): Design {
  const first = Number(hasIntercept);
  const X = new Matrix(table.rows, first + predictors.length);
  if (hasIntercept) X.column(0).fill(1);
  predictors.forEach((j, k) => X.column(first + k).set(table.column(j)));
  return { X, y: table.column(target).slice(), observations: table.rows, hasIntercept };
}
