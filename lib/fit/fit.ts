// A linear model. All that is found here is the same for [X y] as for Qᵀ[X y], so the triangular
// factor of a tall table serves as well as the table.
import { asColumn } from '../core/block';
import { EPS, exponentOf } from '../core/floating-point';
import { Matrix } from '../core/matrix';
import { defaultTolerance } from '../direct/decomposition/tolerance';
import { add, columnNorms, frobenius, multiply } from '../kernels/blas';
import { rescale, unscaled } from '../kernels/scaling';
import { factorize } from '../solve/factorize';
import { lstsq, type LstsqResult } from '../solve/lstsq';
import type { LstsqOptions } from '../solve/options';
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
  const { X, y, observations } = design;
  const { method, damp, onProgress } = options;
  const usualTolerance = (A: Matrix): number =>
    defaultTolerance(observations, A.cols, frobenius(A));

  // Whether columns are collinear must not depend on their units, unless a tolerance in those is given.
  const given = method === 'iterative' ? undefined : options.tol;
  const exponents = columnNorms(X).map((norm) =>
    given === undefined && norm > 0 && norm < Infinity ? exponentOf(norm) : 0,
  );
  const S = X.clone();
  exponents.forEach((exponent, j) => rescale(S.column(j), -exponent));
  const tol = given ?? usualTolerance(S);
  const { rank, collinear } = findDependence(S, { tol, onProgress });
  const isUnique = rank === X.cols;

  const inEqualUnits = (): LstsqResult => {
    const result = lstsq(S, y, { ...options, tol });
    const x = unscaled('the solution', new Matrix(1, X.cols, result.x), (j) => -exponents[j]).data;
    return { ...result, x, minimumNorm: isUnique };
  };
  // The shortest x, and the penalty of `damp`, are meant in the units of the table.
  const inOwnUnits = (): LstsqResult =>
    lstsq(X, y, { ...options, tol: isUnique ? 0 : usualTolerance(X) });

  let result: LstsqResult;
  if (method === 'iterative' || given !== undefined) result = lstsq(X, y, options);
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
    const ones = asColumn(X.column(0));
    add(deviation, -multiply(ones, deviation, 'adjoint').data[0] / observations, ones);
  }
  const spread = frobenius(deviation);
  const isConstant = spread <= observations * EPS * frobenius(asColumn(y));
  return isConstant ? NaN : 1 - (fit.residualNorm / spread) ** 2;
}
