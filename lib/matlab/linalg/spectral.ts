import { asReal } from '../../core/complex/parts';
import { misuse, shapeOf } from '../../core/errors';
import type { Matrix } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import { solveUpper } from '../../kernels/blas';
import { partialCholesky } from '../../kernels/dense/cholesky';
import { fullSvd, singularValues, symmetricEigen, thinSvd } from '../../kernels/dense/svd-eigen';
import { adjoint, copy } from '../../kernels/rearrange';
import { unscaled } from '../../kernels/scaling';
import { isSymmetric } from '../../kernels/symmetry';
import { deferred, once, outputs, type Outputs } from '../outputs';
import { column, isSkipped, type Skipped, type Value } from '../values';
import { denseSnapshot, diagonalMatrix, requireSquare, toChoices, toFinite } from './arguments';

/** An option of `svd`. */
export type SvdOption = 'econ' | 0 | 'vector' | 'matrix' | Skipped;

/**
 * The singular values as a falling column, or `[U, S, V]` with `A = U*S*V'`. `'econ'` makes S
 * square, and `0` does so for a tall A only. `'vector'` or `'matrix'` sets the form of the values.
 */
export function svd(
  A: Value,
  ...options: SvdOption[]
): Outputs<Matrix, [U: Matrix, S: Matrix, V: Matrix]> {
  const [economy, form] = toChoices(options, ['econ', 0], ['vector', 'matrix']);
  const given = toFinite('A', A);
  const { rows: m, cols: n } = given;
  requireDenseRoom(m, n, 3);
  const matrix = denseSnapshot(given);
  const isThin = economy === 'econ' || (economy === 0 && m > n);
  const shaped = (sigma: Float64Array, shape: 'vector' | 'matrix'): Matrix => {
    if (shape === 'vector') return column(sigma);
    return diagonalMatrix(sigma, isThin ? sigma.length : m, isThin ? sigma.length : n);
  };
  const whole = once(() => {
    const { U, sigma, V } = isThin ? thinSvd(matrix) : fullSvd(matrix);
    return [U, shaped(sigma, form ?? 'matrix'), V];
  });
  return outputs(
    deferred(() => shaped(singularValues(matrix), form ?? 'vector')),
    3,
    whole,
  );
}

/** An option word of `eig`. */
export type EigOption = 'vector' | 'matrix' | 'balance' | 'nobalance' | 'chol' | Skipped;
/** What `eig` gives when it is destructured. */
export type EigOutputs = Outputs<Matrix, [V: Matrix, D: Matrix, W: Matrix]>;

/**
 * The eigenvalues of a symmetric A as a rising column, or `[V, D]` with `A*V = V*D` and V
 * orthogonal. With a symmetric positive definite B, `A*V = B*V*D` and `V'*B*V = I`.
 */
export function eig(A: Value, ...options: EigOption[]): EigOutputs;
export function eig(A: Value, B: Value, ...options: EigOption[]): EigOutputs;
export function eig(A: Value, ...rest: unknown[]): EigOutputs {
  const B = typeof rest[0] === 'string' ? undefined : rest.shift();
  const [form] = toChoices(rest, ['vector', 'matrix'], ['balance', 'nobalance', 'chol']);
  let C = toSymmetric('A', A);
  const n = C.rows;
  const R = isSkipped(B) ? undefined : choleskyOfB(toSymmetric('B', B), n);
  if (R) {
    // With B = RᵀR, the problem is the ordinary one of R⁻ᵀAR⁻¹.
    C = solveUpper(R, adjoint(solveUpper(R, C, 'adjoint')), 'adjoint');
    unscaled('B\\A', C, () => 0);
  }
  const shaped = (values: Float64Array, shape: 'vector' | 'matrix'): Matrix =>
    shape === 'matrix' ? diagonalMatrix(values, n, n) : column(values);
  const whole = once(() => {
    const { values, V } = symmetricEigen(C, true);
    if (R) solveUpper(R, V);
    return { V, D: shaped(values, form ?? 'matrix') };
  });
  const alone = deferred(() => shaped(symmetricEigen(C, false).values, form ?? 'vector'));
  const W = deferred(() => asReal(copy(whole().V)));
  return outputs(alone, 3, () => [whole().V, whole().D, W]) as EigOutputs;
}

function toSymmetric(name: string, value: unknown): Matrix {
  const A = requireSquare(name, toFinite(name, value));
  if (!isSymmetric(A)) {
    const expected = 'a symmetric matrix, as eig has no complex results';
    throw misuse(
      'ERR_NOT_SYMMETRIC',
      name,
      expected,
      `one that is not; if only rounding spoils it, pass (${name} + ${name}')/2`,
    );
  }
  requireDenseRoom(A.rows, A.cols, 3);
  return denseSnapshot(A);
}

function choleskyOfB(B: Matrix, n: number): Matrix {
  if (B.rows !== n) throw misuse('ERR_SHAPE', 'B', `${n}×${n}, as A is`, shapeOf(B));
  if (partialCholesky(B) === n) return B;
  throw misuse('ERR_NOT_SEMIDEFINITE', 'B', 'a positive definite matrix', 'one that is not');
}
