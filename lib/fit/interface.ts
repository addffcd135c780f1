import type { OnProgress } from '../core/progress';

/** One value of a table. `null`, `undefined`, `NaN` and `''` are missing. */
export type FitValue = number | bigint | string | boolean | Date | null | undefined;

/** An array of records, or an object of columns of one length. */
export type FitData = readonly object[] | Readonly<Record<string, ArrayLike<FitValue>>>;

/** The options of `fit`. Columns are given by name. */
export interface FitOptions {
  /** The column to explain. */
  readonly target: string;
  /** The columns that explain it, in this order. By default all others that do not label the rows. */
  readonly predictors?: readonly string[];
  /** Columns to leave out. */
  readonly exclude?: readonly string[];
  /** Columns that are categories whatever they hold, such as years or postal codes. */
  readonly categorical?: readonly string[];
  /** A column, or a number for each row. The fit minimises Σ wᵢrᵢ², and rows of weight 0 do not count. */
  readonly weights?: string | ArrayLike<number>;
  /** On by default. Without it, the first category has a term for every level. */
  readonly intercept?: boolean;
  /** What becomes of a row with a missing value: by default an `'error'`. */
  readonly missing?: 'error' | 'drop';
  /** The highest power of a column: `{ x: 3 }` gives the terms `x`, `x^2` and `x^3`. */
  readonly powers?: Readonly<Record<string, number>>;
  /** Products of columns: `[['x', 'z']]` gives `x:z`, and `x` and `z` if they are not there. */
  readonly interactions?: readonly (readonly string[])[];
  readonly onProgress?: OnProgress;
}

/** An estimate, with the two-sided test of whether it is zero. */
export interface Estimate {
  readonly estimate: number;
  readonly stdError: number;
  readonly t: number;
  readonly p: number;
  /** Whether the data decide it. If not, `stdError`, `t` and `p` are NaN. */
  readonly estimable: boolean;
}

/** A coefficient. One that is not estimable has its value from the shortest solution. */
export interface Term extends Estimate {
  /** Such as `intercept`, `area`, `town=Oban`, `age^2` or `area:town=Oban`. */
  readonly name: string;
}

/** A combination of coefficients, with its confidence interval. If it is not estimable, all is NaN. */
export interface Contrast extends Estimate {
  readonly lower: number;
  readonly upper: number;
}

/** The options of `contrast`. */
export interface IntervalOptions {
  /** The chance that the interval holds the truth: 0.95. */
  readonly level?: number;
}

/** The options of `predict`. */
export interface PredictOptions extends IntervalOptions {
  /**
   * Asks for intervals, of the mean or of one new observation. That has the weight 1, unless the new
   * rows have the fit's column of weights.
   */
  readonly interval?: 'confidence' | 'prediction';
  /** What a level that the fit has not seen gives: by default an `'error'`. */
  readonly unseen?: 'error' | 'nan';
}

/** An entry for each new row. */
export interface Prediction {
  readonly estimate: Float64Array;
  /** Of the estimate, without the scatter of a new observation. */
  readonly stdError: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** What `ginv fit --json` prints. */
export interface FitStatistics {
  readonly target: string;
  readonly terms: Term[];
  readonly rank: number;
  /** The rows that were fitted. */
  readonly rows: number;
  /** The rows that were left out for a missing value. */
  readonly dropped: number;
  /** The residual degrees of freedom, `rows − rank`. */
  readonly df: number;
  /** The residual standard error. */
  readonly sigma: number;
  /** Uncentred if the model has neither an intercept nor a category. NaN for a constant target. */
  readonly rSquared: number;
  readonly adjustedRSquared: number;
  /** The F statistic against the intercept alone, on `fDf` and `df` degrees of freedom. */
  readonly f: number;
  readonly fDf: number;
  /** Its p-value. */
  readonly fP: number;
  /** The groups of terms that depend on each other. A term alone is zero in every row. */
  readonly collinear: string[][];
  /** Guesses that changed the model, and reasons to doubt it. */
  readonly warnings: string[];
}

/** A fitted linear model. */
export interface Fit extends FitStatistics {
  /** One for each row of the data, with NaN where a row was dropped. */
  readonly fitted: Float64Array;
  /** The target less `fitted`, without weights. */
  readonly residuals: Float64Array;
  /** Predictions for new rows: NaN where a value is missing, or the prediction is not estimable. */
  predict(
    data: FitData,
    options: PredictOptions & Required<Pick<PredictOptions, 'interval'>>,
  ): Prediction;
  predict(
    data: FitData,
    options?: PredictOptions & { readonly interval?: undefined },
  ): Float64Array;
  /** Σ weight·coefficient, for weights by the name of the term or in the order of `terms`. */
  contrast(
    weights: Readonly<Record<string, number>> | ArrayLike<number>,
    options?: IntervalOptions,
  ): Contrast;
}
