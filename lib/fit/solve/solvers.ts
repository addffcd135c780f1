// A design under the options of `lstsq`.
import { exponentOf } from '../../core/floating-point';
import { Matrix } from '../../core/matrix';
import { defaultTolerance, Tolerance } from '../../direct/decomposition/tolerance';
import { columnNorms, frobenius } from '../../kernels/blas';
import { equalize } from '../../kernels/equilibration';
import { adjoint } from '../../kernels/rearrange';
import { rescale, unscaled } from '../../kernels/scaling';
import { factorize } from '../../solve/factorize';
import { lstsq, type LstsqResult } from '../../solve/lstsq';
import type { LstsqOptions } from '../../solve/options';
import {
  ceilingFor,
  circuitsOf,
  type CollinearGroup,
  groupsOf,
  LARGEST_NULL_SPACE,
} from '../inference/circuits';
import type { Design } from './design';

/** A design with its columns divided by 2^exponents, and the tolerance for it. */
export interface Judged {
  readonly X: Matrix;
  readonly exponents: Float64Array;
  readonly tol: number;
  /** Of the table, which X need no longer have. */
  readonly rows: number;
}

export interface Dependence {
  readonly rank: number;
  readonly collinear?: CollinearGroup[];
}

const givenTolerance = ({ method, tol }: LstsqOptions): number | undefined =>
  method === 'iterative' ? undefined : tol;

function toleranceOf(A: Matrix, rows: number, { rtol, precision }: LstsqOptions): number {
  return rtol === undefined && precision !== 'single'
    ? defaultTolerance(rows, A.cols, frobenius(A))
    : new Tolerance(A, frobenius(A), { rtol, precision }, 0, rows).value;
}

/** Whether columns are collinear must not depend on their units, unless a tolerance in those is given. */
export function inEqualUnits(A: Matrix, rows: number, options: LstsqOptions): Judged {
  const given = givenTolerance(options);
  const exponents = columnNorms(A).map((norm) =>
    !options.scale && given === undefined && norm > 0 && norm < Infinity ? exponentOf(norm) : 0,
  );
  const X = A.clone();
  if (options.scale) equalize(X, 'columns');
  exponents.forEach((exponent, j) => rescale(X.column(j), -exponent));
  return { X, exponents, rows, tol: given ?? toleranceOf(X, rows, options) };
}

/** `centred` is what the centred columns showed. It stands unless the options set a tolerance. */
export function solveDesign(
  { X, y }: Design,
  judged: Judged,
  centred: Dependence,
  options: LstsqOptions,
): LstsqResult & Dependence {
  const { rtol, precision, ...solving } = options;
  const { method, damp, scale } = options;
  const given = givenTolerance(options);
  const isSet = (given ?? rtol) !== undefined || precision === 'single';
  const { rank, collinear } = isSet ? dependenceAt(judged) : centred;
  const isUnique = rank === X.cols;
  const tol = isUnique ? 0 : judged.tol;

  const inScaledUnits = (): LstsqResult => {
    const result = lstsq(judged.X, y, { ...solving, tol });
    const x = unscaled(
      'the solution',
      new Matrix(1, X.cols, result.x),
      (j) => -judged.exponents[j],
    ).data;
    return { ...result, x, minimumNorm: isUnique };
  };
  // The shortest x, and the penalty of `damp`, are meant in the units of the table.
  const inOwnUnits = (): LstsqResult =>
    lstsq(X, y, { ...solving, tol: isUnique ? 0 : toleranceOf(X, judged.rows, options) });

  if (method === 'iterative' || given !== undefined) return { ...lstsq(X, y, options), collinear };
  let result: LstsqResult;
  if (scale) result = lstsq(X, y, { ...solving, tol });
  else if (isUnique && !damp) result = inScaledUnits();
  else {
    result = inOwnUnits();
    if (result.rank !== rank && !damp) result = inScaledUnits();
  }
  const loss = `the columns differ so much in scale or offset that the fit has rank ${result.rank}, not ${rank}; rescale or centre them`;
  return {
    ...result,
    collinear,
    warnings: [...result.warnings, ...(result.rank === rank ? [] : [loss])],
  };
}

function dependenceAt({ X, tol }: Judged): Dependence {
  const factors = factorize(X, { tol });
  try {
    const { rank, cols } = factors;
    if (rank === cols) return { rank, collinear: [] };
    if (cols * (cols - rank) > LARGEST_NULL_SPACE) return { rank };
    // A change E in X moves the null vectors N by −X†EN.
    const allowance = columnNorms(adjoint(factors.pinv())).map((norm) =>
      Math.min(tol * norm, ceilingFor(cols)),
    );
    return { rank, collinear: groupsOf(circuitsOf(adjoint(factors.nullSpace()), allowance)) };
  } finally {
    factors.dispose();
  }
}
