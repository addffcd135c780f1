// A linear model. All that is found here is the same for [X y] as for Qᵀ[X y], so the triangular
// factor of a tall table serves as well as the table.
import { asColumn } from '../core/block';
import { EPS, exponentOf } from '../core/floating-point';
import { Matrix } from '../core/matrix';
import { defaultTolerance, Tolerance } from '../direct/decomposition/tolerance';
import { add, columnNorms, frobenius, multiply } from '../kernels/blas';
import { divideRows } from '../kernels/diagonal';
import { equalize, spreadsOf } from '../kernels/equilibration';
import { rescale, unscaled } from '../kernels/scaling';
import { analyse, consume } from '../solve/analyse';
import { sourceOf } from '../solve/examine';
import { factorize } from '../solve/factorize';
import { lstsq, type LstsqResult } from '../solve/lstsq';
import type { LstsqOptions } from '../solve/options';
import { rankWarnings } from '../solve/rank-warnings';
import { inUnits, scalesLines, toEquationUnits } from '../solve/units';
import { type CollinearGroup, collinearGroups } from './collinear';
import type { Design } from './model';

export interface Fit extends LstsqResult {
  /** Of the variance of y, or without an intercept of its sum of squares. NaN if that is zero. */
  readonly rSquared: number;
  /** Missing if the null space is too large to look through. */
  readonly collinear?: CollinearGroup[];
  /** The matrix and the tolerance that decided the rank. */
  readonly judged: { readonly X: Matrix; readonly tol: number };
}

/** In entries. Only a table with thousands more columns than rows has a larger null space. */
const LARGEST_NULL_SPACE = 2 ** 24;

export function fitDesign(design: Design, options: LstsqOptions): Fit {
  const { survey, observations } = design;
  const { scale, weights, ...solving } = options;
  const rowScale = scalesLines(scale, 'rows') && scale;
  const { units } = inUnits(design.X, survey ? {} : { scale: rowScale, weights });
  const X = units.rows ? divideRows(design.X.clone(), units.rows) : design.X;
  const y = toEquationUnits(asColumn(design.y), units).data;
  const fit = fitWeighted(
    { ...design, X, y },
    { ...solving, scale: scalesLines(scale, 'columns') },
  );
  if (options.tol !== undefined || options.method === 'iterative') return fit;

  // `lstsq` was given a tolerance, and so has not asked whether the rank is an accident.
  const S = fit.judged.X;
  const source =
    survey?.sourceFor(X, spreadsOf(S)) ??
    sourceOf(design.X, spreadsOf(S), { scale: true, weights });
  const { rtol, precision } = options;
  const doubts =
    fit.rank < X.cols || source.digits() === 'rounded'
      ? consume(analyse(S, { rtol, precision, sourceRows: observations }), (analysis) =>
          rankWarnings(analysis, source, {
            rtol,
            precision,
            scale: rowScale === 'both' ? 'both' : true,
          }),
        )
      : [];
  const loss =
    doubts.length === 0 && survey?.warningFor(X, asColumn(fit.x), fit.rank, observations);
  return { ...fit, warnings: [...fit.warnings, ...(loss ? [loss] : doubts)] };
}

function fitWeighted(design: Design, options: LstsqOptions): Fit {
  const { X, y, observations } = design;
  const { rtol, precision, ...solving } = options;
  const { method, damp, scale, onProgress } = options;
  const toleranceOf = (A: Matrix): number =>
    rtol === undefined && precision !== 'single'
      ? defaultTolerance(observations, A.cols, frobenius(A))
      : new Tolerance(A, frobenius(A), { rtol, precision }, 0, observations).value;

  // Whether columns are collinear must not depend on their units, unless a tolerance in those is given.
  const given = method === 'iterative' ? undefined : options.tol;
  const exponents = columnNorms(X).map((norm) =>
    !scale && given === undefined && norm > 0 && norm < Infinity ? exponentOf(norm) : 0,
  );
  const S = X.clone();
  if (scale) equalize(S, 'columns');
  exponents.forEach((exponent, j) => rescale(S.column(j), -exponent));
  const tol = given ?? toleranceOf(S);
  const { rank, collinear } = findDependence(S, { tol, onProgress });
  const isUnique = rank === X.cols;

  const inEqualUnits = (): LstsqResult => {
    const result = lstsq(S, y, { ...solving, tol });
    const x = unscaled('the solution', new Matrix(1, X.cols, result.x), (j) => -exponents[j]).data;
    return { ...result, x, minimumNorm: isUnique };
  };
  // The shortest x, and the penalty of `damp`, are meant in the units of the table.
  const inOwnUnits = (): LstsqResult =>
    lstsq(X, y, { ...solving, tol: isUnique ? 0 : toleranceOf(X) });

  let result: LstsqResult;
  if (method === 'iterative' || given !== undefined) result = lstsq(X, y, options);
  else if (scale) result = lstsq(X, y, { ...solving, tol });
  else if (isUnique && !damp) result = inEqualUnits();
  else {
    result = inOwnUnits();
    if (result.rank !== rank) result = damp ? withLostRank(result, rank) : inEqualUnits();
  }
  return { ...result, rSquared: rSquared(design, result), collinear, judged: { X: S, tol } };
}

function findDependence(
  A: Matrix,
  { tol, onProgress }: Pick<LstsqOptions, 'onProgress'> & { tol: number },
): Pick<Fit, 'rank' | 'collinear'> {
  const factors = factorize(A, { tol, onProgress });
  try {
    const { rank, cols } = factors;
    const isSmall = cols * (cols - rank) <= LARGEST_NULL_SPACE;
    return { rank, collinear: isSmall ? collinearGroups(factors, tol) : undefined };
  } finally {
    factors.dispose();
  }
}

function withLostRank(result: LstsqResult, rank: number): LstsqResult {
  const warning = `the columns differ so much in scale that the fit has rank ${result.rank}, not ${rank}; rescale them`;
  return { ...result, warnings: [...result.warnings, warning] };
}

function rSquared({ X, y, observations, hasIntercept }: Design, fit: LstsqResult): number {
  const deviation = asColumn(y.slice());
  if (hasIntercept) {
    // The intercept's column holds the roots of the weights, so this takes out the weighted mean.
    const unit = asColumn(X.column(0).slice());
    equalize(unit, 'columns');
    add(deviation, -multiply(unit, deviation, 'adjoint').data[0], unit);
  }
  const spread = frobenius(deviation);
  const isConstant = spread <= observations * EPS * frobenius(asColumn(y));
  return isConstant ? NaN : 1 - (fit.residualNorm / spread) ** 2;
}
