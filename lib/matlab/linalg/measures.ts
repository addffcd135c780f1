// The functions that make one number of a matrix.
import { describe, misuse } from '../../core/errors';
import { densified, entriesOf, isSparse, type Operand } from '../../core/operand';
import { sparseSpectralNorm } from '../../iterative/krylov/spectral-norm';
import { singularValues } from '../../kernels/dense/svd-eigen';
import {
  entriesForNorms,
  infinityNorm,
  largestMagnitude,
  oneNorm,
  vectorNorm,
} from '../../kernels/norms';
import { scaled } from '../../kernels/scaling';
import { isAllFinite } from '../../kernels/structure';
import { squareSolver } from '../../solve/backslash/classical';
import { determinant } from '../../solve/backslash/determinant';
import { toNumber, unwrapped } from '../arrays/entries';
import { refuseMore } from '../surplus';
import {
  isSkipped,
  type Numeric,
  type Skipped,
  toNumeric,
  toNumericFull,
  toScalar,
} from '../values';
import { warn } from '../warnings';
import { requireSquare, toChoice } from './arguments';
import { Decomposition } from './decomposition';

/** Which norm: a number, `Infinity`, `'inf'` or `'fro'`. */
export type NormType = number | 'fro' | 'inf' | 'Inf' | Skipped;

/** Up to this many entries an SVD is as quick as an iteration. */
const SMALL = 2 ** 16;

function toNormType(p: unknown): number | 'fro' {
  if (isSkipped(p)) return 2;
  if (typeof p !== 'string') return toScalar('p', p);
  const word = toChoice('p', p, ['fro', 'inf', '-inf']);
  return word === 'fro' ? word : word === 'inf' ? Infinity : -Infinity;
}

function toMatrixNormType(p: number | 'fro'): number | 'fro' {
  if (p === 1 || p === 2 || p === Infinity || p === 'fro') return p;
  throw misuse('ERR_OPTION', 'p', "1, 2, Infinity or 'fro' for a matrix", describe(p));
}

/** Any p-norm of a vector; the 1-, 2-, infinity or Frobenius norm of a matrix. By default p is 2. */
export function norm(A: Numeric, p?: NormType): number {
  refuseMore('norm', arguments, 2);
  const matrix = toNumeric('A', A);
  const type = toNormType(p);
  if (!type) throw misuse('ERR_OPTION', 'p', 'a number other than 0', `${type}`);
  if (matrix.rows === 0 || matrix.cols === 0) return 0;
  if (type === 'fro' || Math.min(matrix.rows, matrix.cols) > 1) {
    return matrixNorm(matrix, toMatrixNormType(type));
  }
  return vectorNorm(entriesForNorms(densified(matrix)), type);
}

function matrixNorm(A: Operand, p: number | 'fro'): number {
  if (p === 'fro') return vectorNorm(entriesOf(A), 2);
  if (p !== 2) return p === 1 ? oneNorm(A) : infinityNorm(A);
  const largest = largestMagnitude(entriesOf(A));
  if (largest === 0 || !Number.isFinite(largest)) return largest;
  if (!isSparse(A) || A.rows * A.cols <= SMALL) return singularValues(densified(A))[0];
  const { norm, gain } = sparseSpectralNorm(A);
  if (gain > 1e-12) {
    const error = gain.toExponential(0);
    warn(
      'ginv:norm:estimate',
      `The 2-norm is an estimate, with a relative error of up to about ${error}.`,
    );
  }
  return norm;
}

/** The condition number `norm(A, p) * norm(inv(A), p)`; for p = 2, the default, of any shape. */
export function cond(A: Numeric, p?: NormType): number {
  refuseMore('cond', arguments, 2);
  const type = toMatrixNormType(toNormType(p));
  const { matrix } = scaled('A', toNumericFull('A', A));
  if (type !== 2) requireSquare('A', matrix);
  if (matrix.data.length === 0) return 0;
  if (type === 2) {
    const sigma = singularValues(matrix);
    return sigma[0] / sigma[sigma.length - 1] || Infinity;
  }
  const inverse = squareSolver(matrix).solver.inverse();
  return (inverse && matrixNorm(matrix, type) * matrixNorm(inverse, type)) || Infinity;
}

/** An estimate of `1 / cond(A, 1)`: the figure that the warnings of `mldivide` give. */
export function rcond(A: Numeric | Decomposition): number {
  refuseMore('rcond', arguments, 1);
  if (A instanceof Decomposition) {
    if ('rcond' in A.system) return A.system.rcond;
    throw misuse('ERR_UNSUPPORTED', 'dA', "a type other than 'qr' or 'cod'", `'${A.Type}'`);
  }
  const matrix = requireSquare('A', toNumeric('A', A));
  if (matrix.rows === 0) return Infinity;
  if (!isAllFinite(matrix)) return entriesOf(matrix).some(Number.isNaN) ? NaN : 0;
  const { solver } = squareSolver(matrix);
  solver.release?.();
  return solver.rcond;
}

/** The determinant of a square matrix. */
export function det(A: Numeric): number {
  refuseMore('det', arguments, 1);
  const matrix = requireSquare('A', toNumeric('A', A));
  if (matrix.rows === 1) return unwrapped(matrix);
  return toNumber(isAllFinite(matrix) ? determinant(matrix) : { re: NaN, im: 0 });
}
