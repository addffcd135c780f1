import { asReal } from '../../core/complex/parts';
import { misuse, shapeOf } from '../../core/errors';
import { Matrix, type VectorLike } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import { densified, diagonalOf } from '../../core/operand';
import { columnNorms, gram } from '../../kernels/blas';
import { mirrorUpper, transpose } from '../../kernels/rearrange';
import { isTriangular } from '../../kernels/structure';
import { requireSymmetric } from '../../kernels/symmetry';
import {
  type Fit,
  ordinaryFit,
  orthogonalFit,
  weightedFit,
  whitenedFit,
} from '../../solve/backslash/generalized';
import { deferred, once, outputs, type Outputs } from '../outputs';
import { type AnyMatrix, isSkipped, type Skipped, toFull, toVector, type Value } from '../values';
import { warn } from '../warnings';
import { requireFinite, requireRows, toChoices, toFinite } from './arguments';

/** `mse` is a number for one right-hand side, and a row for several. */
export type LscovOutputs<Right> = Outputs<
  Matrix,
  [x: Matrix, stdx: Matrix, mse: Right extends VectorLike ? number : number | Matrix, S: Matrix]
>;

/**
 * Least squares with weights `w`, or with errors whose covariance is proportional to the positive
 * semidefinite `V`. `[x, stdx, mse, S]` adds the standard errors of x, the mean squared error, and
 * the covariance of x. If A lacks full column rank, x is a basic solution and there is a warning.
 */
export function lscov<Right extends Value>(
  A: Value,
  B: Right,
  V?: Value | Skipped,
  alg?: 'chol' | 'orth' | Skipped,
): LscovOutputs<Right> {
  const [algorithm = 'chol'] = toChoices([alg], ['chol', 'orth']);
  const design = toFinite('A', A);
  const data = requireFinite('B', toFull('B', B));
  requireRows(data, design.rows);
  requireDenseRoom(design.cols, data.cols);
  const { X, rank, variances, covarianceFactor } = isSkipped(V)
    ? ordinaryFit(design, data)
    : fitWith(toFinite('V', V), design, data, algorithm);
  if (rank < design.cols) {
    warn('MATLAB:lscov:RankDefDesignMat', 'A is rank deficient to within machine precision.');
  }

  const F = once(covarianceFactor);
  const stdx = deferred(() => {
    const errors = new Matrix(X.rows, X.cols);
    const perUnit = columnNorms(transpose(F()));
    variances.forEach((variance, j) =>
      errors.column(j).set(perUnit.map((error) => error * Math.sqrt(variance))),
    );
    return errors;
  });
  const mse = X.cols === 1 ? variances[0] : new Matrix(1, X.cols, variances.slice());
  const S = deferred(() => {
    if (X.cols !== 1) throw misuse('ERR_SHAPE', 'B', 'one column, as S is asked for', `${X.cols}`);
    const { rows, cols, data: entries } = F();
    const deviation = Math.sqrt(variances[0]);
    return mirrorUpper(
      gram(
        new Matrix(
          rows,
          cols,
          entries.map((value) => value * deviation),
        ),
        'adjoint',
      ),
    );
  });
  return outputs(asReal(X), 4, () => [X, stdx, mse, S]) as LscovOutputs<Right>;
}

function fitWith(V: AnyMatrix, A: AnyMatrix, B: Matrix, algorithm: 'chol' | 'orth'): Fit {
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
  if (algorithm === 'chol' && isTriangular(V, 'upper') && isTriangular(V, 'lower')) {
    const weights = diagonalOf(V).map((variance) => 1 / variance);
    if (weights.every((weight) => weight > 0 && weight < Infinity))
      return weightedFit(A, B, weights);
  }
  requireSymmetric('V', V);
  const [design, covariance] = [densified(A), densified(V)];
  return (
    (algorithm === 'chol' && whitenedFit(design, B, covariance)) ||
    orthogonalFit(design, B, covariance)
  );
}
