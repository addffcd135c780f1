import { type DenseMatrix, view } from '../../core/block';
import { ComplexMatrix } from '../../core/complex/matrix';
import { asComplex, conjugate } from '../../core/complex/parts';
import { COMPLEX, holdsComplex, magnitude, scalarOf } from '../../core/complex/scalar';
import { asVector } from '../../core/complex/vector';
import { misuse } from '../../core/errors';
import { EPS, timesPowerOfTwo } from '../../core/floating-point';
import { addProduct, frobenius, multiply } from '../../kernels/blas';
import { scaleRows } from '../../kernels/diagonal';
import { unscaled } from '../../kernels/scaling';
import { scaledFor, toAnyColumns } from '../../solve/right-hand-side';
import { Filter } from './filters';
import { harmfulNoise } from './noise-in-b';
import { checkFilterOptions, type FilterOptions } from './options';
import type { Spectrum } from './scaled-svd';

/** What the `solve` of a `RegularizedPinv` returns. */
export interface FilteredSolution<Solution = Float64Array> {
  readonly x: Solution;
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
  b: unknown,
  options: FilterOptions,
): FilteredSolution<Float64Array | ComplexMatrix> {
  checkFilterOptions(options);
  const { filter: kind = 'tikhonov', noise, parameter, criterion = 'auto' } = options;
  const rhs = scaledFor(toAnyColumns(b, U), {});
  if (rhs.matrix.cols !== 1)
    throw misuse('ERR_SHAPE', 'b', 'one right-hand side', `${rhs.matrix.cols}`);
  const rho = all.filter((value) => value > 0);
  const scalar = scalarOf(rhs.matrix);
  const [Uk, Vk] = [U, V].map((Q) =>
    view(scalar === COMPLEX ? asComplex(Q) : Q, 0, 0, Q.rows, rho.length),
  );
  const along = multiply(Uk, rhs.matrix, 'adjoint');
  const outside =
    rho.length < U.rows ? frobenius(addProduct(rhs.matrix.clone(), -1, Uk, along)) : 0;
  const sizes = rho.map((_, k) => magnitude(scalar.width, along.data, k));
  const projection = { rho, along: sizes, outside, rows: U.rows, parts: partsOf(rhs.matrix) };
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
  const x = multiply(Vk, scaleRows(along, filter.weights(level)));
  return {
    x: asVector(unscaled('the solution', x, () => rhs.exponents[0] - exponent).data, scalar),
    parameter: timesPowerOfTwo(level, exponent),
    rank: rho.findLastIndex((value) => value >= level) + 1,
    residualNorm: timesPowerOfTwo(filter.residualNorm(level), rhs.exponents[0]),
    noise: noise ?? timesPowerOfTwo(estimate ?? filter.residualNorm(level), rhs.exponents[0]),
  };
}

/** One if b is a real vector times a number, which is when |Σ bₖ²| = ‖b‖². */
function partsOf(b: DenseMatrix): 1 | 2 {
  if (!holdsComplex(b)) return 1;
  const square = multiply(conjugate(b.clone()), b, 'adjoint');
  return magnitude(2, square.data, 0) >= (1 - 4 * b.rows * EPS) * frobenius(b) ** 2 ? 1 : 2;
}
