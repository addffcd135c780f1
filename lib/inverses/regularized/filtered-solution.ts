import { asColumn, view } from '../../core/block';
import { misuse } from '../../core/errors';
import { timesPowerOfTwo } from '../../core/floating-point';
import type { VectorLike } from '../../core/matrix';
import { addProduct, frobenius, multiply } from '../../kernels/blas';
import { unscaled } from '../../kernels/scaling';
import { toRightHandSide } from '../../solve/right-hand-side';
import { Filter } from './filters';
import { harmfulNoise } from './noise-in-b';
import { checkFilterOptions, type FilterOptions } from './options';
import type { Spectrum } from './scaled-svd';

/** What the `solve` of a `RegularizedPinv` returns. */
export interface FilteredSolution {
  readonly x: Float64Array;
  /** Tikhonov's damp, or the level below which singular values were dropped. */
  readonly parameter: number;
  /** The singular values at or above `parameter`. */
  readonly rank: number;
  readonly residualNorm: number;
  /** The 2-norm of the error in b, as given or estimated; otherwise it is `residualNorm`. */
  readonly noise: number;
}

export function filtered(
  { U, V, rho: all, exponent }: Spectrum,
  b: VectorLike,
  options: FilterOptions,
): FilteredSolution {
  checkFilterOptions(options);
  const { filter: kind = 'tikhonov', noise, parameter, criterion = 'auto' } = options;
  const rhs = toRightHandSide(b, U.rows);
  if (rhs.matrix.cols !== 1)
    throw misuse('ERR_SHAPE', 'b', 'one right-hand side', `${rhs.matrix.cols}`);
  const rho = all.filter((value) => value > 0);
  const [Uk, Vk] = [U, V].map((Q) => view(Q, 0, 0, Q.rows, rho.length));
  const along = multiply(Uk, rhs.matrix, 'adjoint');
  const outside =
    rho.length < U.rows ? frobenius(addProduct(rhs.matrix.clone(), -1, Uk, along)) : 0;
  const projection = { rho, along: along.data, outside, rows: U.rows };
  const filter = new Filter(kind, projection);

  let level: number;
  let estimate: number | undefined;
  if (parameter !== undefined) level = timesPowerOfTwo(parameter, -exponent);
  else if (noise !== undefined)
    level = filter.discrepancy(timesPowerOfTwo(noise, -rhs.exponents[0]));
  else if (criterion === 'auto') {
    estimate = harmfulNoise(projection);
    level = estimate === undefined ? 0 : filter.discrepancy(estimate);
  } else level = criterion === 'l-curve' ? filter.lCurve() : filter.gcv();
  return {
    x: unscaled(
      'the solution',
      multiply(Vk, asColumn(filter.coefficients(level))),
      () => rhs.exponents[0] - exponent,
    ).data,
    parameter: timesPowerOfTwo(level, exponent),
    rank: rho.findLastIndex((value) => value >= level) + 1,
    residualNorm: timesPowerOfTwo(filter.residualNorm(level), rhs.exponents[0]),
    noise: noise ?? timesPowerOfTwo(estimate ?? filter.residualNorm(level), rhs.exponents[0]),
  };
}
