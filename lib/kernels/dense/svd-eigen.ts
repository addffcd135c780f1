// Whole decompositions from LAPACK's drivers, with the signs that they choose. A is left as it is.
// Solving takes the SVD in stages (bidiagonal.ts), which works in place and can do without the
// singular vectors.
import { type DenseMatrix, identityOf } from '../../core/block';
import { holdsComplex, scalarOf, widthOf } from '../../core/complex/scalar';
import { GinvError } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import { native, nativeFor } from '../addon';
import { adjoint, copy } from '../rearrange';
import { zerosLike } from '../zeros';

/** A = U·diag(σ)·Vᵀ, with σ falling. */
export interface Svd {
  readonly U: DenseMatrix;
  readonly sigma: Float64Array;
  readonly V: DenseMatrix;
}

const NONE = new Matrix(0, 0);

export function notConverged(what: string): GinvError {
  return new GinvError('ERR_NUMERICAL', `the ${what} iteration did not converge`);
}

/** Divide and conquer, or the slower QR iteration on which that falls back. */
type Driver = 'gesdd' | 'gesvd';

function decompose(
  A: DenseMatrix,
  U: DenseMatrix,
  Vt: DenseMatrix,
  driver: Driver = 'gesdd',
): Float64Array {
  const sigma = new Float64Array(Math.min(A.rows, A.cols));
  if (sigma.length === 0 || nativeFor(A).gesdd(copy(A), sigma, U, Vt, driver === 'gesvd') === 0)
    return sigma;
  if (driver === 'gesdd') return decompose(A, U, Vt, 'gesvd');
  throw notConverged('singular value');
}

export function singularValues(A: DenseMatrix): Float64Array {
  requireDenseRoom(A.rows, A.cols, 1 + widthOf(A), scalarOf(A));
  const none = zerosLike(A, 0, 0);
  return decompose(A, none, none);
}

/** U and V have min(m, n) columns. */
export function thinSvd(A: DenseMatrix, driver?: Driver): Svd {
  const order = Math.min(A.rows, A.cols);
  return svdWithVectors(A, order, order, driver);
}

/** U and V are square. */
export function fullSvd(A: DenseMatrix): Svd {
  const longer = Math.max(A.rows, A.cols);
  requireDenseRoom(longer, longer, 2, scalarOf(A)); // Vt and V.
  return svdWithVectors(A, A.rows, A.cols);
}

function svdWithVectors(
  A: DenseMatrix,
  leftCount: number,
  rightCount: number,
  driver?: Driver,
): Svd {
  const { rows: m, cols: n } = A;
  // A, its copy and the long vectors twice; the short ones, and four such squares for LAPACK.
  // A complex kernel works on copies of its own.
  const copies = 4 + (5 * Math.min(m, n)) / Math.max(m, n) + (holdsComplex(A) ? 3 : 0);
  requireDenseRoom(m, n, copies, scalarOf(A));
  const U = identityOf(scalarOf(A), m, leftCount);
  const Vt = identityOf(scalarOf(A), rightCount, n);
  const sigma = decompose(A, U, Vt, driver);
  return { U, sigma, V: adjoint(Vt) };
}

/** The rising eigenvalues of a Hermitian A, from its upper triangle. V is 0×0 unless asked for. */
export function symmetricEigen(
  A: DenseMatrix,
  withVectors: boolean,
): { values: Float64Array; V: DenseMatrix } {
  requireDenseRoom(A.rows, A.cols, (withVectors ? 3 : 1) + widthOf(A), scalarOf(A));
  const V = copy(A);
  const values = new Float64Array(A.rows);
  if (nativeFor(A).syevd(V, values, withVectors) !== 0) throw notConverged('eigenvalue');
  return { values, V: withVectors ? V : NONE };
}

/** The largest singular value of the upper bidiagonal matrix with diagonal d and e beside it. */
export function bidiagonalNorm(d: Float64Array, e: Float64Array): number {
  const sigma = new Float64Array(d.length);
  if (native.bdsqr(d, e, sigma, NONE, NONE) !== 0) throw notConverged('singular value');
  return sigma[0];
}
