// The SVD in stages, A = Q·B·Pᵀ and B = U·Σ·Vᵀ, so that singular vectors are formed only if needed.
import { type Block, view } from '../../core/block';
import { EPS } from '../../core/floating-point';
import { Matrix } from '../../core/matrix';
import type { Op } from '../../core/op';
import { multiply, multiplyByAdjoint } from '../../kernels/blas';
import { Bidiagonalization } from '../../kernels/dense/bidiagonal';
import type { Svd } from '../../kernels/dense/svd-eigen';
import { adjoint, copy, placed } from '../../kernels/rearrange';
import { type Decomposition, embedded, zero } from '../decomposition/decomposition';
import { columnsOf, type Subspace } from '../decomposition/subspace';

/** The tolerance as a function of σ₁. */
export type Cut = (largest: number) => number;

/** Solving without vectors deflates more coarsely, which is worth it only to save real memory. */
const LEAST_COMPACT_ORDER = 512;

function countAbove(sigma: Float64Array, cut: Cut): number {
  const tolerance = cut(sigma[0]);
  return sigma.findLastIndex((value) => value > tolerance) + 1;
}

/** The rank of the tall or square A, which is consumed. */
export function svdRank(A: Matrix, cut: Cut): number {
  return countAbove(new Bidiagonalization(A).singularValues, cut);
}

/** A = U·diag(σ)·Vᵀ with σ falling, for a tall or square A, which is consumed. */
export function thinSvd(A: Matrix): Svd {
  const B = new Bidiagonalization(A);
  const { U, Vt } = B.vectors();
  return {
    U: B.Q.apply(placed(U, A.rows, A.cols), 'plain'),
    sigma: B.singularValues,
    V: B.P.apply(adjoint(Vt), 'plain'),
  };
}

/** The same for an A of any shape, which is left as it is. */
export function thinSvdOfCopy(A: Matrix): Svd {
  if (A.data.length === 0) {
    return { U: new Matrix(A.rows, 0), sigma: new Float64Array(0), V: new Matrix(A.cols, 0) };
  }
  if (A.rows >= A.cols) return thinSvd(copy(A));
  const { U, sigma, V } = thinSvd(adjoint(A));
  return { U: V, sigma, V: U };
}

/**
 * The truncated SVD of the tall or square A, in place. With `singleSolve`, solving does without the
 * singular vectors, which take five times the memory of A to compute.
 */
export function svd(A: Matrix, cut: Cut, singleSolve: boolean): Decomposition {
  const n = A.cols;
  const B = new Bidiagonalization(A);
  const rank = countAbove(B.singularValues, cut);
  if (rank === 0) return zero(A.rows, n);
  return embedded(columnsOf(B.Q, 0, n), truncated(B, rank, singleSolve), columnsOf(B.P, 0, n));
}

function truncated(B: Bidiagonalization, rank: number, singleSolve: boolean): Decomposition {
  const sigma = B.singularValues;
  const n = sigma.length;
  const keepsTiny = sigma[rank - 1] < 8 * EPS * sigma[0];
  let formed: { U: Matrix; V: Matrix } | undefined;

  const vectors = (side: 'U' | 'V'): Matrix => {
    if (!formed) {
      const { U, Vt } = keepsTiny ? B.accurateVectors() : B.vectors();
      formed = { U, V: adjoint(Vt) };
    }
    return formed[side];
  };
  const kept = (side: 'U' | 'V'): Block => view(vectors(side), 0, 0, n, rank);
  const span = (side: 'U' | 'V'): Subspace => ({
    project: (X) => multiply(kept(side), multiply(kept(side), X, 'adjoint')),
    complement: () => copy(view(vectors(side), 0, rank)),
  });

  return {
    rows: n,
    cols: n,
    rank,
    columnSpace: span('U'),
    rowSpace: span('V'),
    solve(X, op: Op = 'plain') {
      const isCompact = singleSolve && n >= LEAST_COMPACT_ORDER && !keepsTiny && X.cols > 0;
      const compact = isCompact ? B.solveCompactly(X, rank, op) : undefined;
      if (compact) return compact;
      const Y = multiply(kept(op === 'adjoint' ? 'V' : 'U'), X, 'adjoint');
      for (let k = 0; k < Y.data.length; k++) Y.data[k] /= sigma[k % rank];
      return multiply(kept(op === 'adjoint' ? 'U' : 'V'), Y);
    },
    pinv() {
      const W = copy(kept('V'));
      for (let j = 0; j < rank; j++) for (let i = 0; i < n; i++) W.data[i + j * n] /= sigma[j];
      return multiplyByAdjoint(W, kept('U'));
    },
  };
}
