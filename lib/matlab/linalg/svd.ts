import { scalarOf } from '../../core/complex/scalar';
import type { Matrix } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import { fullSvd, singularValues, thinSvd } from '../../kernels/dense/svd-eigen';
import { deferred, once, outputs, type Outputs } from '../outputs';
import { column, type Numeric, type Skipped, toResult } from '../values';
import { denseSnapshot, diagonalMatrix, toChoices, toFinite } from './arguments';

/** An option of `svd`. */
export type SvdOption = 'econ' | 0 | 'vector' | 'matrix' | Skipped;

/**
 * The singular values as a falling column, or `[U, S, V]` with `A = U*S*V'`. `'econ'` makes S
 * square, and `0` does so for a tall A only. `'vector'` or `'matrix'` sets the form of the values.
 */
export function svd(
  A: Numeric,
  ...options: SvdOption[]
): Outputs<Matrix, [U: Matrix, S: Matrix, V: Matrix]> {
  const [economy, form] = toChoices(options, ['econ', 0], ['vector', 'matrix']);
  const given = toFinite('A', A);
  const { rows: m, cols: n } = given;
  requireDenseRoom(m, n, 3, scalarOf(given));
  const matrix = denseSnapshot(given);
  const isThin = economy === 'econ' || (economy === 0 && m > n);
  const shaped = (sigma: Float64Array, shape: 'vector' | 'matrix'): Matrix => {
    if (shape === 'vector') return column(sigma);
    return diagonalMatrix(sigma, isThin ? sigma.length : m, isThin ? sigma.length : n);
  };
  const whole = once(() => {
    const { U, sigma, V } = isThin ? thinSvd(matrix) : fullSvd(matrix);
    return [toResult(U), shaped(sigma, form ?? 'matrix'), toResult(V)];
  });
  return outputs(
    deferred<Matrix>(() => shaped(singularValues(matrix), form ?? 'vector')),
    3,
    whole,
  );
}
