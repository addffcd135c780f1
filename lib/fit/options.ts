import { isList } from '../core/checks';
import { callback, flag, oneOf, type Rule, type Rules, text } from '../core/options';
import { HIGHEST_POWER } from './design/model';
import type { FitOptions, IntervalOptions, PredictOptions } from './interface';

const names: Rule = {
  expected: 'an array of column names',
  accepts: (value) => Array.isArray(value) && [...value].every(text.accepts),
};

const isDegree = (value: unknown): boolean =>
  Number.isInteger(value) && (value as number) >= 1 && (value as number) <= HIGHEST_POWER;

export const fitRules: Rules<FitOptions> = {
  target: { ...text, expected: 'the name of a column' },
  predictors: names,
  exclude: names,
  categorical: names,
  weights: {
    expected: 'the name of a column, or a number for each row',
    accepts: (value) => text.accepts(value) || isList(value),
  },
  intercept: flag,
  missing: oneOf(['error', 'drop']),
  powers: {
    expected: `degrees from 1 to ${HIGHEST_POWER} by column, such as { x: 2 }`,
    accepts: (value) =>
      Object.prototype.toString.call(value) === '[object Object]' &&
      Object.values(value as object).every(isDegree),
  },
  interactions: {
    expected: "lists of two or more columns, such as [['x', 'z']]",
    accepts: (value) =>
      Array.isArray(value) && [...value].every((list) => names.accepts(list) && list.length > 1),
  },
  onProgress: callback,
};

export const intervalRules: Rules<IntervalOptions> = {
  level: {
    expected: 'a number between 0 and 1, such as 0.95',
    accepts: (value) => typeof value === 'number' && value > 0 && value < 1,
  },
};

export const predictRules: Rules<PredictOptions> = {
  ...intervalRules,
  interval: oneOf(['confidence', 'prediction']),
  unseen: oneOf(['error', 'nan']),
};
