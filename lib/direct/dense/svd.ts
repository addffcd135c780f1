// The SVD in stages, A = Q·B·Pᵀ and B = U·Σ·Vᵀ, so that singular vectors are formed only if needed.
import { type Block, type DenseMatrix, view } from '../../core/block';
import { REAL, scalarOf } from '../../core/complex/scalar';
import { EPS } from '../../core/floating-point';
import { multiply, multiplyByAdjoint } from '../../kernels/blas';
import { Bidiagonalization } from '../../kernels/dense/bidiagonal';
import type { Svd } from '../../kernels/dense/svd-eigen';
import { divideColumns, divideRows } from '../../kernels/diagonal';
import { adjoint, copy } from '../../kernels/rearrange';
import {
  type Decomposition,
  embedded,
  extendedTo,
  pseudoinverseOf,
  zero,
} from '../decomposition/decomposition';
import { columnsOf, explicitBasis, type Subspace } from '../decomposition/subspace';

/** The tolerance as a function of σ₁. */
export type Cut = (largest: number) => number;

/** Solving without vectors deflates more coarsely, which is worth it only to save real memory. */
const LEAST_COMPACT_ORDER = 512;

export function countAbove(sigma: Float64Array, cut: Cut): number {
  const tolerance = cut(sigma[0]);
  return sigma.findLastIndex((value) => value > tolerance) + 1;
}

/** The rank of the tall or square A, which is consumed. */
export function svdRank(A: DenseMatrix, cut: Cut): number {
  return countAbove(new Bidiagonalization(A).singularValues, cut);
}

/**
 * The truncated SVD of the tall or square A, in place. With `singleSolve`, solving does without the
 * singular vectors, which take five times the memory of A to compute.
 */
export function svd(A: DenseMatrix, cut: Cut, singleSolve: boolean): Decomposition {
  const n = A.cols;
  const B = new Bidiagonalization(A);
  const rank = countAbove(B.singularValues, cut);
  if (rank === 0) return zero(A.rows, n, scalarOf(A));
  const inner = extendedTo(scalarOf(A), truncated(B, rank, singleSolve));
  return embedded(columnsOf(B.Q, 0, n), inner, columnsOf(B.P, 0, n));
}

function truncated(B: Bidiagonalization, rank: number, singleSolve: boolean): Decomposition {
  const sigma = B.singularValues;
  const n = sigma.length;
  const keepsTiny = sigma[rank - 1] < 8 * EPS * sigma[0];
  let formed: Decomposition | undefined;
  const withVectors = (): Decomposition => {
    if (formed) return formed;
    const { U, Vt } = keepsTiny ? B.accurateVectors() : B.vectors();
    return (formed = fromSvd({ U, sigma, V: adjoint(Vt) }, rank));
  };
  const span = (side: 'columnSpace' | 'rowSpace'): Subspace => ({
    project: (X) => withVectors()[side].project(X),
    complement: () => withVectors()[side].complement(),
  });

  return {
    rows: n,
    cols: n,
    scalar: REAL,
    rank,
    columnSpace: span('columnSpace'),
    rowSpace: span('rowSpace'),
    solve(X, op = 'plain') {
      const isCompact = singleSolve && n >= LEAST_COMPACT_ORDER && !keepsTiny && X.cols > 0;
      return (isCompact && B.solveCompactly(X, rank, op)) || withVectors().solve(X, op);
    },
    pinv: () => pseudoinverseOf(withVectors()),
  };
}

/** The matrix of the first `rank` singular triplets, whose pseudoinverse is V·diag(1/σ)·Uᵀ. */
export function fromSvd({ U, sigma, V }: Svd, rank: number = sigma.length): Decomposition {
  const kept = (Q: DenseMatrix): Block => view(Q, 0, 0, Q.rows, rank);
  const span = (Q: DenseMatrix): Subspace => ({
    project: (X) => multiply(kept(Q), multiply(kept(Q), X, 'adjoint')),
    complement: () =>
      Q.rows === Q.cols ? copy(view(Q, 0, rank)) : explicitBasis(copy(kept(Q))).complement(),
  });
  return {
    rows: U.rows,
    cols: V.rows,
    scalar: scalarOf(U),
    rank,
    columnSpace: span(U),
    rowSpace: span(V),
    solve(B, op) {
      const [from, to] = op === 'adjoint' ? [V, U] : [U, V];
      return multiply(kept(to), divideRows(multiply(kept(from), B, 'adjoint'), sigma));
    },
    pinv: () => multiplyByAdjoint(divideColumns(copy(kept(V)), sigma), kept(U)),
  };
}
