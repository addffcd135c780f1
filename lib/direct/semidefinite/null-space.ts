// Finds the null basis Y that schur-complement.ts needs.
//
// In floating point a pivot does not say whether its vector is null. So each method offers more
// candidates than it needs, and A itself settles which of them are.
import { type DenseMatrix, identityOf, view } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { EPS } from '../../core/floating-point';
import { columnStart, isSparse, type Operand } from '../../core/operand';
import { Random } from '../../core/random';
import { add, addProduct, frobenius, multiply } from '../../kernels/blas';
import { householderQr, orthonormalize } from '../../kernels/dense/qr';
import { thinSvd } from '../../kernels/dense/svd-eigen';
import { divideColumns } from '../../kernels/diagonal';
import { sideBySide } from '../../kernels/rearrange';
import { type Decomposition, projected } from '../decomposition/decomposition';
import { refinedRowSpace } from '../decomposition/doubled-refinement';
import { solveByPlainRefinement } from '../decomposition/plain-refinement';
import { keepsAbove } from '../decomposition/power-iteration';
import {
  type Basis,
  columnsOf,
  imageOf,
  type Subspace,
  wholeSpace,
} from '../decomposition/subspace';
import type { Task } from '../decomposition/task';
import type { Tolerance } from '../decomposition/tolerance';
import { PROBES, probesAsNegligible } from '../dense/range-finder';
import { type GeneralizedInverse, schurPseudoinverse } from './schur-complement';

/** A factorization that has stopped at its small pivots. */
export interface PartialFactorization extends GeneralizedInverse {
  /** Columns whose span holds the null space, and is conjugate under A to what G inverts. */
  readonly candidates: DenseMatrix;
}

/** Whether a dense array of so many candidates is in proportion to A. */
export function isAffordable(A: Operand, candidates: number): boolean {
  return !isSparse(A) || A.rows * candidates <= Math.max(2 ** 22, 32 * A.rowIndex.length);
}

/** The decomposition of A, or nothing unless A proves semidefinite and of a clear rank. */
export function complete(
  A: Operand,
  factorization: PartialFactorization,
  task: Task,
): Decomposition | undefined {
  const { tolerance } = task;
  const n = A.cols;
  const count = factorization.candidates.cols;
  if (!Number.isFinite(frobenius(factorization.candidates))) return undefined;
  const Q = householderQr(factorization.candidates);
  const span = columnsOf(Q, 0, count);
  const range = columnsOf(Q, count, n - count);
  const { isNull, residual, quotient } = probe(A, span, count, tolerance);
  if (isNull) return schurPseudoinverse(A, factorization, range, n - count, task);
  if (task.singleSolve && quotient <= tolerance.least && !factorization.isComplete) {
    const D = withRoughNullSpace(
      A,
      factorization,
      imageOf(wholeSpace(n - count, Q.scalar), range),
      n - count,
      residual,
      tolerance,
    );
    if (D) return D;
  }

  task.report('null space');
  const settled = settle(A, span.expand(identityOf(Q.scalar, count)), factorization, tolerance);
  const N = settled && refinedNullBasis(A, settled.N, settled.G, tolerance);
  return (
    N &&
    schurPseudoinverse(
      A,
      settled.G,
      columnsOf(householderQr(N), N.cols, n - N.cols),
      n - N.cols,
      task,
    )
  );
}

/** For an orthonormal Y: whether A·Y is negligible, its size, and a bound on ‖YᵀAY‖₂. */
export function probe(
  A: Operand,
  Y: Basis,
  count: number,
  tolerance: Tolerance,
): { isNull: boolean; residual: number; quotient: number } {
  const isExact = count <= PROBES;
  const image = multiply(
    A,
    Y.expand(
      isExact
        ? identityOf(Y.scalar, count)
        : Random.for('probes').normalMatrix(count, PROBES, Y.scalar),
    ),
  );
  const size = frobenius(image);
  const isNull = isExact ? size <= tolerance.negligible : probesAsNegligible(image, tolerance);
  return {
    isNull,
    residual: isExact ? size : size / Math.sqrt(PROBES),
    quotient: isNull ? size : frobenius(Y.reduce(image)),
  };
}

/**
 * For one solve, polishing each vector that is projected costs less than polishing the whole basis.
 * One step squares the error of the projection, which is residual/λ for the least eigenvalue kept.
 */
function withRoughNullSpace(
  A: Operand,
  G: GeneralizedInverse,
  rough: Subspace,
  rank: number,
  residual: number,
  tolerance: Tolerance,
): Decomposition | undefined {
  const [n, scalar] = [A.cols, scalarOf(A)];
  const wanted = Math.max(
    tolerance.safelyAbove,
    1e3 * residual,
    residual ** 2 / (EPS * tolerance.norm),
  );
  if (!keepsAbove({ rows: n, scalar, rank, solve: G.solve }, wanted)) return undefined;
  const D = projected({ rows: n, cols: n, scalar, solve: G.solve }, rank, rough, rough);
  const solve = (B: DenseMatrix): DenseMatrix =>
    solveByPlainRefinement(B, (X, rest) => addProduct(rest, -1, A, X), D.solve);
  const space = refinedRowSpace(A, D, 'plain');
  return projected({ rows: n, cols: n, scalar, solve }, rank, space, space);
}

/** Splits the orthonormal Y by the eigenvalues of YᵀAY, and extends G to the part that is not null. */
function settle(
  A: Operand,
  Y: DenseMatrix,
  factorization: PartialFactorization,
  { least }: Tolerance,
): { N: DenseMatrix; G: GeneralizedInverse } | undefined {
  const M = multiply(Y, multiply(A, Y), 'adjoint');
  if (frobenius(M) <= least) return { N: Y, G: factorization };
  const { U, sigma, V } = thinSvd(M);
  const kept = sigma.findLastIndex((value) => value > least) + 1;
  // VᵀU = I on the kept part unless an eigenvalue there is negative, which costs its trace 2.
  let trace = 0;
  for (let k = 0; k < columnStart(U, kept); k++) trace += U.data[k] * V.data[k];
  if (trace < kept - 1) return undefined;

  const N = multiply(Y, view(V, 0, kept));
  if (factorization.isComplete) return { N, G: factorization };
  const F = divideColumns(multiply(Y, view(V, 0, 0, V.rows, kept)), sigma.map(Math.sqrt));
  const { solve, root } = factorization;
  const G = {
    solve: (B: DenseMatrix): DenseMatrix => addProduct(solve(B), 1, F, multiply(F, B, 'adjoint')),
    root: root && ((): DenseMatrix => sideBySide(root(), F)),
  };
  return { N, G };
}

/** N ← N − G·A·N for as long as that helps. Nothing if A·N stays above the tolerance. */
function refinedNullBasis(
  A: Operand,
  N: DenseMatrix,
  G: GeneralizedInverse,
  tolerance: Tolerance,
): DenseMatrix | undefined {
  for (let previous = Infinity, basis = N; ;) {
    const image = multiply(A, basis);
    const size = frobenius(image);
    if (size <= tolerance.negligible) return basis;
    if (!(size < previous / 2))
      return size <= (tolerance.least * Math.sqrt(N.cols)) / 2 ? basis : undefined;
    basis = orthonormalize(add(basis, -1, G.solve(image)));
    previous = size;
  }
}
