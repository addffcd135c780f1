// Which columns of a table make up a linear model, and which products of them.
import { describe, GinvError, misuse } from '../../core/errors';
import type { TypedColumn } from '../../io/columns/interface';

/** A product of columns, by index. A column that is there k times has the power k. */
export type Effect = readonly number[];

export interface Model {
  readonly columns: readonly TypedColumn[];
  readonly target: number;
  readonly weights?: number;
  readonly hasIntercept: boolean;
  /**
   * With each effect come all that divide it, so shifting a column leaves their span as it is. The
   * empty product is the first, if an intercept or a category puts the constant into that span.
   */
  readonly effects: readonly Effect[];
}

/** What the caller asks for, with columns as indices. */
export interface Choice extends Pick<Model, 'target' | 'weights' | 'hasIntercept'> {
  /** By default every other column that is not a label. */
  readonly predictors?: readonly number[];
  readonly powers?: readonly (readonly [column: number, degree: number])[];
  readonly interactions?: readonly Effect[];
}

/** Beyond this, powers are dependent in double precision whatever the data. */
export const HIGHEST_POWER = 40;
/** An interaction of k columns brings 2ᵏ effects. */
const LARGEST_INTERACTION = 8;

export function modelOf(columns: readonly TypedColumn[], choice: Choice): Model {
  const { target, weights, hasIntercept, powers = [], interactions = [] } = choice;
  const isSpare = (j: number): boolean => j !== target && j !== weights;
  const predictors =
    choice.predictors ??
    [...columns.keys()].filter((j) => isSpare(j) && columns[j].kind !== 'label');
  checkRoles(columns, choice);

  const degrees = new Map([...predictors.map((j) => [j, 1] as const), ...powers]);
  const products = [...degrees].map(([j, degree]) => Array<number>(degree).fill(j));
  const found = new Map<string, Effect>();
  for (const product of [...products, ...interactions]) {
    checkProduct(columns, target, product);
    for (const effect of divisorsOf(product)) {
      if (effect.length > 0 && !found.has(keyOf(effect))) found.set(keyOf(effect), effect);
    }
  }
  const width = (effect: Effect): number => new Set(effect).size;
  const effects = [...found.values()].sort((a, b) => width(a) - width(b));
  if (hasIntercept || effects.some(([j]) => columns[j].kind === 'category')) effects.unshift([]);
  if (effects.length === 0) {
    throw new GinvError('ERR_SHAPE', 'there is no column besides the target to fit it with');
  }
  return { columns, target, weights, hasIntercept, effects };
}

function checkRoles(columns: readonly TypedColumn[], { target, weights }: Choice): void {
  if (weights === target) {
    const got = describe(columns[target].name);
    throw misuse('ERR_OPTION', 'options.weights', 'a column other than the target', got);
  }
  for (const [role, j] of Object.entries({ target, weights })) {
    if (j === undefined || !['category', 'label'].includes(columns[j].kind)) continue;
    const got = `${describe(columns[j].name)}, which holds none`;
    throw misuse('ERR_TYPE', `options.${role}`, 'a column of numbers', got);
  }
}

function checkProduct(columns: readonly TypedColumn[], target: number, product: Effect): void {
  const refuse = (message: string): never => {
    throw new GinvError('ERR_OPTION', message);
  };
  if (new Set(product).size > LARGEST_INTERACTION || product.length > HIGHEST_POWER) {
    refuse(
      `a term may have ${LARGEST_INTERACTION} columns and the degree ${HIGHEST_POWER} at most`,
    );
  }
  for (const [j, power] of powersOf(product)) {
    const { kind, name } = columns[j];
    if (j === target) refuse(`${describe(name)} is the target, and cannot be a predictor too`);
    if (kind === 'label') refuse(`${describe(name)} labels the rows, and cannot be a predictor`);
    if (power > 1 && (kind === 'category' || kind === 'boolean')) {
      refuse(`${describe(name)} is a ${kind}, and has no powers`);
    }
  }
}

/** The same for any order of the columns. */
export const keyOf = (effect: Effect): string => effect.toSorted((a, b) => a - b).join();

/** The power of each column of an effect. */
export function powersOf(effect: Effect): Map<number, number> {
  const powers = new Map<number, number>();
  for (const j of effect) powers.set(j, (powers.get(j) ?? 0) + 1);
  return powers;
}

/** All products that divide this one, from the empty one to itself. */
export function divisorsOf(effect: Effect): Effect[] {
  let divisors: Effect[] = [[]];
  for (const [j, power] of powersOf(effect)) {
    const lower = divisors;
    divisors = Array.from({ length: power + 1 }, (_, k) =>
      lower.map((divisor) => [...divisor, ...Array<number>(k).fill(j)]),
    ).flat();
  }
  return divisors;
}

/** The categories of an effect, by rising index. */
export function factorsOf({ columns }: Model, effect: Effect): number[] {
  return effect.filter((j) => columns[j].kind === 'category').sort((a, b) => a - b);
}

/** The other columns of an effect. */
export function numbersOf({ columns }: Model, effect: Effect): number[] {
  return effect.filter((j) => columns[j].kind !== 'category');
}

export const hasConstant = ({ effects }: Model): boolean => effects[0].length === 0;

export const predictorsOf = ({ effects }: Model): number[] => [...new Set(effects.flat())];

export const hasCategories = ({ columns, effects }: Model): boolean =>
  effects.some(([j]) => columns[j]?.kind === 'category');
