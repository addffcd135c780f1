// Checks an updated pseudoinverse against A itself, by a bounded number of products with vectors.
// Every comparison is written so that NaN fails it.
import { REAL } from '../../core/complex/scalar';
import { EPS } from '../../core/floating-point';
import type { Matrix } from '../../core/matrix';
import type { Op } from '../../core/op';
import { Random } from '../../core/random';
import { keepsAbove } from '../../direct/decomposition/power-iteration';
import type { Tolerance } from '../../direct/decomposition/tolerance';
import { meetsPenrose } from '../../direct/dense/checked-pinv';
import { add, frobenius, multiply } from '../../kernels/blas';
import { type Inverted, reject, split } from './inverted';

const PROBES = 4;

/** The relative error allowed in X, in units of ε·‖A‖_F·‖X‖_F. */
const ROUNDINGS = 16;

/** Beyond this relative error, a correction by X is no longer a measure of the error in X. */
const MOST_ERROR = 1e-8;

/** Whether X is A† to working accuracy, with the rank that an SVD would find. */
export function isCertified(inverted: Inverted, tolerance: Tolerance): boolean {
  return (
    isAccurate(inverted, tolerance.frobeniusNorm) &&
    meetsPenrose(inverted.A, inverted.X, inverted.rank) &&
    keepsNothingSmall(inverted, tolerance.safelyAbove) &&
    dropsNothingLarge(inverted, tolerance.least)
  );
}

/** Whether X ≈ A† and AXA ≈ A on random vectors. The first alone is blind to the small part of X. */
function isAccurate(inverted: Inverted, normA: number): boolean {
  const { A, X } = inverted;
  const limit = Math.min(ROUNDINGS * EPS * normA * frobenius(X), MOST_ERROR);
  const random = Random.for('update');
  const B = random.normalMatrix(A.rows, PROBES);
  const { solution } = split(inverted, B);
  const image = multiply(A, random.normalMatrix(A.cols, PROBES));
  return (
    frobenius(add(multiply(X, B), -1, solution)) <= limit * frobenius(solution) &&
    frobenius(reject(A, X, image, 'plain')) <= limit * frobenius(image)
  );
}

/** σ_rank(A) = 1/‖X‖₂ > bound */
function keepsNothingSmall({ A, X, rank }: Inverted, bound: number): boolean {
  const solve = (B: Matrix, op?: Op): Matrix => multiply(X, B, op);
  return frobenius(X) * bound < 1 || keepsAbove({ rows: A.rows, scalar: REAL, rank, solve }, bound);
}

/** σ_rank+1(A) ≤ ‖N‖₂ < bound, as N = (I − AX)·A·(I − XA) is A less a matrix of the rank of X. */
function dropsNothingLarge({ A, X, rank }: Inverted, bound: number): boolean {
  const nullity = Math.min(A.rows, A.cols) - rank;
  if (nullity === 0 || frobenius(A) === 0) return true;
  const applyN = (B: Matrix, op: Op = 'plain'): Matrix =>
    reject(A, X, multiply(A, reject(X, A, B, op), op), op);
  // `keepsAbove` bounds the norm of the operator it is given by the reciprocal of its argument.
  return keepsAbove({ rows: A.cols, scalar: REAL, rank: nullity, solve: applyN }, 1 / bound);
}
