// Whole decompositions from LAPACK's drivers, with the signs that they choose. A is left as it is.
// They are for callers who see the factors. Solving takes the SVD in stages (bidiagonal.ts), which
// works in place and can do without the singular vectors.
import { GinvError } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import { native } from '../addon';
import { adjoint, copy } from '../rearrange';

/** A = U·diag(σ)·Vᵀ, with σ falling. */
export interface Svd {
  readonly U: Matrix;
  readonly sigma: Float64Array;
  readonly V: Matrix;
}

const NONE = new Matrix(0, 0);

export function notConverged(what: string): GinvError {
  return new GinvError('ERR_NUMERICAL', `the ${what} iteration did not converge`);
}

function decompose(A: Matrix, U: Matrix, Vt: Matrix): Float64Array {
  const sigma = new Float64Array(Math.min(A.rows, A.cols));
  const converges = (byQrIteration: boolean): boolean =>
    native.gesdd(copy(A), sigma, U, Vt, byQrIteration) === 0;
  if (sigma.length === 0 || converges(false) || converges(true)) return sigma;
  throw notConverged('singular value');
}

export function singularValues(A: Matrix): Float64Array {
  requireDenseRoom(A.rows, A.cols, 2);
  return decompose(A, NONE, NONE);
}

/** U and V are square, or if `isThin` have min(m, n) columns. */
export function svdWithVectors(A: Matrix, isThin: boolean): Svd {
  const { rows: m, cols: n } = A;
  const [longer, shorter] = [Math.max(m, n), Math.min(m, n)];
  requireDenseRoom(m, n, 9);
  if (!isThin) requireDenseRoom(longer, longer, 2);
  const U = Matrix.identity(m, isThin ? shorter : m);
  const Vt = Matrix.identity(isThin ? shorter : n, n);
  const sigma = decompose(A, U, Vt);
  return { U, sigma, V: adjoint(Vt) };
}

/** The rising eigenvalues of a symmetric A, from its upper triangle. V is 0×0 unless asked for. */
export function symmetricEigen(
  A: Matrix,
  withVectors: boolean,
): { values: Float64Array; V: Matrix } {
  requireDenseRoom(A.rows, A.cols, withVectors ? 4 : 2);
  const V = copy(A);
  const values = new Float64Array(A.rows);
  if (native.syevd(V, values, withVectors) !== 0) throw notConverged('eigenvalue');
  return { values, V: withVectors ? V : NONE };
}

/** The largest singular value of the upper bidiagonal matrix with diagonal d and e beside it. */
export function bidiagonalNorm(d: Float64Array, e: Float64Array): number {
  const sigma = new Float64Array(d.length);
  if (native.bdsqr(d, e, sigma, NONE, NONE) !== 0) throw notConverged('singular value');
  return sigma[0];
}
