import { misuse } from '../core/errors';
import { checkOptions } from '../core/options';
import { modelledTable, tableLike } from './data/table';
import { fromPortable, type Portable, toPortable } from './design/portable';
import type { Basis } from './design/terms';
import { contrastOf } from './inference/contrast';
import { DEFAULT_LEVEL, Predictor, type Residuals } from './inference/predict';
import { type Fitted, infer } from './inference/statistics';
import type {
  Fit,
  FitData,
  FitOptions,
  FitStatistics,
  Prediction,
  PredictOptions,
} from './interface';
import { fitRules, intervalRules, predictRules } from './options';
import { summarize } from './summary/summarize';

/**
 * Fits a linear model to a table by least squares, with standard errors and tests. Strings are
 * categories, and a date counts in days since 1970. On a singular design it names the collinear
 * terms and marks what is not estimable.
 */
export function fit(data: FitData, options: FitOptions): Fit {
  return toFit(findFit(data, options));
}

/** A fit as plain data, which can leave a worker. */
export interface FoundFit extends FitStatistics, Residuals {
  readonly state: Omit<Fitted, 'basis'> & { readonly basis: Portable<Basis> };
}

export function findFit(data: FitData, options: FitOptions): FoundFit {
  checkOptions(options, fitRules);
  if (options.target === undefined) {
    throw misuse('ERR_OPTION', 'options.target', fitRules.target.expected, 'undefined');
  }
  const { missing, onProgress } = options;
  const { table, model } = modelledTable(data, options);
  const total = table.rows;
  const { statistics, fitted } = infer(
    summarize(table, model, {
      missing,
      onProgress: (progress) => onProgress?.({ ...progress, total }),
    }),
  );

  const predictor = new Predictor(fitted, table);
  const vectors = { fitted: new Float64Array(total), residuals: new Float64Array(total) };
  for (const block of table.blocks) place(vectors, predictor.residualsOf(block), block.lines[0]);
  return {
    ...statistics,
    warnings: [...table.warnings, ...statistics.warnings],
    ...vectors,
    state: { ...fitted, basis: toPortable(fitted.basis) },
  };
}

export function toFit({ state, ...fields }: FoundFit): Fit {
  const fitted: Fitted = { ...state, basis: fromPortable<Basis>(state.basis) };

  function predict(data: FitData, options: PredictOptions = {}): Prediction | Float64Array {
    checkOptions(options, predictRules);
    if (options.level !== undefined && options.interval === undefined) {
      throw misuse('ERR_OPTION', 'options.level', 'options.interval beside it', 'none');
    }
    const table = tableLike(data, fitted.basis.model);
    const predictor = new Predictor(fitted, table);
    const [estimate, stdError, lower, upper] = [0, 1, 2, 3].map(() => new Float64Array(table.rows));
    const all = { estimate, stdError, lower, upper };
    for (const block of table.blocks) place(all, predictor.predict(block, options), block.lines[0]);
    return options.interval ? all : estimate;
  }

  return {
    ...fields,
    predict: predict as Fit['predict'],
    contrast(weights, options = {}) {
      checkOptions(options, intervalRules);
      return contrastOf(fitted, weights, options.level ?? DEFAULT_LEVEL);
    },
  };
}

/** Lays each vector of `part` into the one of the same name. */
function place<Name extends string>(
  whole: Record<Name, Float64Array>,
  part: Record<Name, Float64Array>,
  top: number,
): void {
  for (const name in whole) whole[name].set(part[name], top);
}
