// (A + c·dᵀ)† from A†, in the six cases of Campbell and Meyer, "Generalized Inverses of Linear
// Transformations". The symbols are those of Theorem 5.1.1 of Xiaoke Cui, "Approximate Generalized
// Inverse Preconditioning Methods for Least Squares Problems" (2009):
//
//     k = A†c    u = c − Ak    h = A†ᵀd    v = d − Aᵀh    β = 1 + dᵀk
//
//     case    u      v      β      rank
//     1       ≠ 0    ≠ 0    any    + 1
//     2, 3    0      v or β ≠ 0    same
//     4, 5    ≠ 0    0      any    same
//     6       0      0      0      − 1
//
// Greville's method (5.10) appends the column c: A has zeros in its place i, and d = eᵢ. Then h = 0,
// v = eᵢ and β = 1, which leaves case 1 for an independent column and case 3 for a dependent one.
import { asColumn } from '../../core/block';
import type { Matrix } from '../../core/matrix';
import { defaultTolerance } from '../../direct/decomposition/tolerance';
import { add, frobenius, multiply, multiplyByAdjoint } from '../../kernels/blas';
import { sideBySide } from '../../kernels/rearrange';
import { dot, times } from '../../kernels/vectors';
import { zeros } from '../../kernels/zeros';
import { type Inverted, split } from './inverted';

/** The n×2 and m×2 factors of a correction L·Rᵀ. */
type Correction = [L: Matrix, R: Matrix];

/** The pseudoinverse and rank of A + c·dᵀ. A close call may go wrong, so the caller must check. */
export function updateRankOne(old: Inverted, c: Matrix, d: Matrix): Omit<Inverted, 'A'> {
  const { A, X, rank } = old;
  const { solution: k, residual: u } = split(old, c);
  const { solution: h, residual: v } = split(old, d, 'adjoint');
  const beta = 1 + dot(d.data, k.data);

  // A quantity counts as zero if a change of this size in the matrix would make it so.
  const noise = defaultTolerance(A.rows, A.cols, frobenius(A));
  const vanishes = (residual: Matrix, solution: Matrix, partner: Matrix): boolean =>
    frobenius(residual) <= noise * Math.max(frobenius(solution), 1 / frobenius(partner));
  const isZeroU = vanishes(u, k, d);
  const isZeroV = vanishes(v, h, c);
  const isZeroBeta = Math.abs(beta) <= noise * frobenius(k) * frobenius(h);
  if (isZeroV) v.data.fill(0);

  const updated = ([L, R]: Correction, newRank: number): Omit<Inverted, 'A'> => ({
    X: newRank === 0 ? zeros(X.rows, X.cols) : add(multiplyByAdjoint(L, R), 1, X),
    rank: newRank,
  });
  if (!isZeroU && !isZeroV) return updated(case1(k, h, u, v, beta), rank + 1);
  if (isZeroU && isZeroV && isZeroBeta) return updated(case6(X, k, h), rank - 1);
  if (isZeroU) return updated(cases2And3(k, h, v, multiply(X, k, 'adjoint'), beta), rank);
  return updated(cases4And5(k, h, u, multiply(X, h), beta), rank);
}

/** −k·u† − v†·hᵀ + β·v†·u† */
function case1(k: Matrix, h: Matrix, u: Matrix, v: Matrix, beta: number): Correction {
  const [uu, vv] = [dot(u.data, u.data), dot(v.data, v.data)];
  return [sideBySide(sum(-1 / uu, k, beta / uu / vv, v), multiple(-1 / vv, v)), sideBySide(u, h)];
}

/**
 * ((βv − ‖v‖²k)·gᵀ − (‖k‖²v + βk)·hᵀ)/σ, with g = A†ᵀk and σ = ‖k‖²‖v‖² + β².
 * Multiplied out like this, case 3 no longer divides by β, and case 2 is its value at β = 0.
 */
function cases2And3(k: Matrix, h: Matrix, v: Matrix, g: Matrix, beta: number): Correction {
  const [kk, vv] = [dot(k.data, k.data), dot(v.data, v.data)];
  const sigma = kk * vv + beta * beta;
  const L = sideBySide(sum(beta / sigma, v, -vv / sigma, k), sum(-kk / sigma, v, -beta / sigma, k));
  return [L, sideBySide(g, h)];
}

/** Cases 2 and 3 of the adjoint, with f = A†h. */
function cases4And5(k: Matrix, h: Matrix, u: Matrix, f: Matrix, beta: number): Correction {
  const [R, L] = cases2And3(h, k, u, f, beta);
  return [L, R];
}

/** (I − kk†)·A†·(I − hh†) − A† */
function case6(X: Matrix, k: Matrix, h: Matrix): Correction {
  const [kk, hh] = [dot(k.data, k.data), dot(h.data, h.data)];
  const [f, g] = [multiply(X, h), multiply(X, k, 'adjoint')];
  return [
    sideBySide(multiple(-1 / kk, k), sum(dot(k.data, f.data) / kk / hh, k, -1 / hh, f)),
    sideBySide(g, h),
  ];
}

function multiple(a: number, x: Matrix): Matrix {
  return asColumn(times(a, x.data));
}

/** ax + by */
function sum(a: number, x: Matrix, b: number, y: Matrix): Matrix {
  return add(multiple(a, x), b, y);
}
