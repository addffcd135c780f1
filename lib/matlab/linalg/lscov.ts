import { type DenseMatrix, view } from '../../core/block';
import { asComplex, promoted } from '../../core/complex/parts';
import { holdsComplex, scalarOf } from '../../core/complex/scalar';
import { misuse, shapeOf } from '../../core/errors';
import { Matrix, type VectorLike } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import { densified, diagonalOf, type Operand, withEntries } from '../../core/operand';
import { columnNorms, gram } from '../../kernels/blas';
import { copy, mirrorUpper, transpose } from '../../kernels/rearrange';
import { isTriangular } from '../../kernels/structure';
import { requireSymmetric } from '../../kernels/symmetry';
import { zerosLike } from '../../kernels/zeros';
import {
  type Fit,
  ordinaryFit,
  orthogonalFit,
  weightedFit,
  whitenedFit,
} from '../../solve/backslash/generalized';
import { kindOf } from '../arrays/entries';
import { deferred, once, outputs, type Outputs } from '../outputs';
import { refuseMore } from '../surplus';
import {
  isSkipped,
  type Numeric,
  type NumericMatrix,
  type OrComplex,
  type Skipped,
  toNumericFull,
  toResult,
  toVector,
  type Value,
} from '../values';
import { warn } from '../warnings';
import { requireFinite, requireRows, toChoices, toFinite } from './arguments';

/** `mse` is a number for one right-hand side, and a row for several. */
export type LscovOutputs<Right, Part = Matrix> = Outputs<
  Part,
  [x: Part, stdx: Matrix, mse: Right extends VectorLike ? number : number | Matrix, S: Part]
>;

/**
 * Least squares with weights `w`, or with errors whose covariance is proportional to the positive
 * semidefinite `V`. `[x, stdx, mse, S]` adds the standard errors of x, the mean squared error, and
 * the covariance of x: for several right-hand sides, one after the other in a wide matrix. If A lacks
 * full column rank, x is a basic solution and there is a warning.
 */
export function lscov<
  Right extends Numeric,
  Left extends Numeric = Value,
  Covariance extends Numeric | Skipped = Value,
>(
  A: Left,
  B: Right,
  V?: Covariance,
  alg?: 'chol' | 'orth' | Skipped,
): LscovOutputs<Right, OrComplex<Left | Right | Covariance, Matrix>>;
export function lscov(A: Numeric, B: Numeric, V?: Numeric, alg?: unknown): unknown {
  refuseMore('lscov', arguments, 4);
  const [algorithm = 'chol'] = toChoices([alg], ['chol', 'orth']);
  const [left, right] = [toFinite('A', A), requireFinite('B', toNumericFull('B', B))];
  requireRows(right, left.rows);
  const errors = isSkipped(V) ? undefined : toFinite('V', V);
  const { scalar } = kindOf(left, right, errors ?? left);
  const [design, data] = [scalar.width === 2 ? asComplex(left) : left, promoted(right, scalar)];
  requireDenseRoom(design.cols, data.cols, 1, scalar);
  const { X, rank, variances, covarianceFactor } = errors
    ? fitWith(errors, design, data, algorithm)
    : ordinaryFit(design, data);
  if (rank < design.cols) {
    warn('MATLAB:lscov:RankDefDesignMat', 'A is rank deficient to within machine precision.');
  }

  const F = once(covarianceFactor);
  const stdx = deferred(() => {
    const deviations = new Matrix(X.rows, X.cols);
    const perUnit = columnNorms(transpose(F()));
    variances.forEach((variance, j) =>
      deviations.column(j).set(perUnit.map((error) => error * Math.sqrt(variance))),
    );
    return deviations;
  });
  const mse = X.cols === 1 ? variances[0] : new Matrix(1, X.cols, variances.slice());
  const S = deferred(() => {
    const n = X.rows;
    const pages = zerosLike(X, n, n * X.cols);
    variances.forEach((variance, j) => {
      const deviation = Math.sqrt(variance);
      const factor = withEntries(
        F(),
        F().data.map((value) => value * deviation),
      );
      copy(mirrorUpper(gram(factor, 'adjoint')), view(pages, 0, n * j, n, n));
    });
    return pages;
  }, scalar);
  const x: NumericMatrix = toResult(X);
  return outputs(x, 4, () => [x, stdx, mse, S]);
}

function fitWith(V: Operand, A: Operand, B: DenseMatrix, algorithm: 'chol' | 'orth'): Fit {
  const m = A.rows;
  if (Math.min(V.rows, V.cols) <= 1 && V.rows * V.cols === m) {
    const weights = toVector('w', V);
    const bad = weights.findIndex((weight) => weight < 0);
    if (bad >= 0)
      throw misuse('ERR_OPTION', `w[${bad}]`, 'a weight of 0 or more', `${weights[bad]}`);
    return weightedFit(A, B, weights);
  }
  if (V.rows !== m || V.cols !== m) {
    throw misuse('ERR_SHAPE', 'V', `${m} weights or a ${m}×${m} covariance matrix`, shapeOf(V));
  }
  if (
    algorithm === 'chol' &&
    !holdsComplex(V) &&
    isTriangular(V, 'upper') &&
    isTriangular(V, 'lower')
  ) {
    const weights = diagonalOf(V).map((variance) => 1 / variance);
    if (weights.every((weight) => weight > 0 && weight < Infinity))
      return weightedFit(A, B, weights);
  }
  requireSymmetric('V', V);
  const [design, covariance] = [densified(A), promoted(densified(V), scalarOf(A))];
  return (
    (algorithm === 'chol' && whitenedFit(design, B, covariance)) ||
    orthogonalFit(design, B, covariance)
  );
}
