// From a summary of the rows to the table of terms.
import { describe } from '../../core/errors';
import { timesPowerOfTwo } from '../../core/floating-point';
import { hasConstant, predictorsOf } from '../design/model';
import { type Terms, termsOf } from '../design/terms';
import type { Estimate, FitStatistics } from '../interface';
import type { Summary } from '../summary/accumulator';
import { isDoubtful } from '../summary/crossings';
import { requireRows, type Summarized } from '../summary/summarize';
import { estimateTerms } from './coefficients';
import { fTail, twoSidedP } from './distributions';
import {
  type Coefficients,
  estimate,
  type Estimates,
  type Uncertainty,
  uncertaintyOf,
} from './estimates';

/** All that predictions and contrasts need, as plain data. */
export interface Fitted extends Coefficients, Pick<FitStatistics, 'df' | 'sigma'> {
  readonly uncertainty: Uncertainty;
  readonly terms: Omit<Terms, 'cells'>;
}

export function infer(summarized: Summarized): { statistics: FitStatistics; fitted: Fitted } {
  const summary = requireRows(summarized);
  const estimates = estimate(summary);
  const { basis, gamma, beta, rank, residualNorm, explainedNorm } = estimates;
  const { model, frame } = basis;
  const terms = termsOf(basis);
  const uncertainty = uncertaintyOf(estimates);
  estimates.factors.dispose();
  const { x, collinear, spreads } = estimateTerms(estimates, uncertainty, terms);

  const { rows } = summary;
  const df = rows - rank;
  const fDf = rank - Number(hasConstant(model));
  const scatter = df > 0 ? residualNorm / Math.sqrt(df) : NaN;
  const sigma = scatter * frame.scale[model.target];
  const rSquared = rSquaredOf(estimates);
  const canTest = df > 0 && fDf > 0 && !estimates.isConstant;
  const f = canTest ? (explainedNorm / residualNorm) ** 2 * (df / fDf) : NaN;
  const undecided = new Set(collinear.flatMap(({ columns }) => columns));
  const statistics = {
    target: model.columns[model.target].name,
    terms: terms.names.map((name, k) => ({
      name,
      ...tested(
        x[k],
        undecided.has(k) ? undefined : timesPowerOfTwo(scatter * spreads[k], terms.exponents[k]),
        df,
      ),
    })),
    rank,
    rows,
    dropped: summarized.dropped,
    df,
    sigma,
    rSquared,
    adjustedRSquared: df > 0 ? 1 - ((1 - rSquared) * (df + fDf)) / df : NaN,
    f,
    fDf,
    fP: fTail(f, fDf, df),
    collinear: collinear.map(({ columns }) => columns.map((k) => terms.names[k])),
    warnings: [...modelWarnings(summary, estimates), ...testWarnings(estimates, df)],
  };
  const { names, C, exponents, constant } = terms;
  const kept = { names, C, exponents, constant };
  return { statistics, fitted: { basis, gamma, beta, uncertainty, terms: kept, df, sigma } };
}

export function rSquaredOf({ explainedNorm, residualNorm, isConstant }: Estimates): number {
  return isConstant ? NaN : 1 / (1 + (residualNorm / explainedNorm) ** 2);
}

/** What is not estimable has no standard error. */
export function tested(estimate: number, stdError: number | undefined, df: number): Estimate {
  const t = estimate / (stdError ?? NaN);
  return {
    estimate,
    stdError: stdError ?? NaN,
    t,
    p: twoSidedP(t, df),
    estimable: stdError !== undefined,
  };
}

export function modelWarnings(summary: Summary, { basis, crossings }: Estimates): string[] {
  const { model, levels } = basis;
  const warnings = predictorsOf(model)
    .filter((j) => levels[j].length === 1 && model.hasIntercept)
    .map((j) => {
      const { name, levels: names } = model.columns[j];
      return `${describe(name)} is ${describe(names[levels[j][0]])} in every row, and so has no term`;
    });
  if (model.weights !== undefined && isDoubtful(crossings, summary.leastWeight)) {
    warnings.push(
      'the weights differ so much that a level of the lightest rows may be lost or inexact',
    );
  }
  return warnings;
}

function testWarnings({ isConstant, isExact }: Estimates, df: number): string[] {
  if (df === 0)
    return ['there are no more rows than independent terms, so there are no standard errors'];
  if (isConstant) return ['the target is constant, so there is no R² and the tests mean nothing'];
  return isExact
    ? ['the fit is exact to rounding, so the standard errors and tests mean little']
    : [];
}
