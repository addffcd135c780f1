// Hartmann and Hartwig, "Least squares for dense or sparse semi-definite matrices". By their
// Schur-complement formula, Theorem 4.2, if G is any symmetric generalized inverse of A and Y spans
// its null space, then
//
//     A† = (I − YY†)·G·(I − YY†).
//
// In floating point a pivot does not say whether its vector is null. So each method offers more
// candidates than it needs, and A itself settles which of them are.
import { view } from '../../core/block';
import { EPS } from '../../core/floating-point';
import { Matrix } from '../../core/matrix';
import { isSparse, type Operand } from '../../core/operand';
import { Random } from '../../core/random';
import { add, addProduct, frobenius, gram, multiply } from '../../kernels/blas';
import { householderQr, orthonormalize } from '../../kernels/dense/qr';
import { thinSvd } from '../../kernels/dense/svd-eigen';
import { mirrorUpper, sideBySide, symmetrize } from '../../kernels/rearrange';
import { solveByPlainRefinement } from '../decomposition/plain-refinement';
import { type Decomposition, projected } from '../decomposition/decomposition';
import { keepsAbove } from '../decomposition/power-iteration';
import { refinedRowSpace } from '../decomposition/doubled-refinement';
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

/** A symmetric generalized inverse G. */
export interface GeneralizedInverse {
  solve(B: Matrix): Matrix;
  /** F with G = F·Fᵀ, where a method can form it. */
  root?(): Matrix;
  /** G inverts a shifted A everywhere, and is huge on the null space. */
  readonly isComplete?: boolean;
}

/** A factorization that has stopped at its small pivots. */
export interface Splitting extends GeneralizedInverse {
  /** Columns whose span holds the null space, and is conjugate under A to what G inverts. */
  readonly candidates: Matrix;
}

/** Whether a dense array of so many candidates is in proportion to A. */
export function isAffordable(A: Operand, candidates: number): boolean {
  return !isSparse(A) || A.rows * candidates <= Math.max(2 ** 22, 32 * A.values.length);
}

/** The decomposition of A, or nothing unless A proves semidefinite and of a clear rank. */
export function complete(A: Operand, splitting: Splitting, task: Task): Decomposition | undefined {
  const { tolerance } = task;
  const n = A.cols;
  const count = splitting.candidates.cols;
  if (!Number.isFinite(frobenius(splitting.candidates))) return undefined;
  const Q = householderQr(splitting.candidates);
  const span = columnsOf(Q, 0, count);
  const range = columnsOf(Q, count, n - count);
  const { isNull, residual, quotient } = probe(A, span, count, tolerance);
  if (isNull) return verified(A, splitting, range, n - count, task);
  if (task.singleSolve && quotient <= tolerance.least && !splitting.isComplete) {
    const D = withRoughNullSpace(
      A,
      splitting,
      imageOf(wholeSpace(n - count), range),
      n - count,
      residual,
      tolerance,
    );
    if (D) return D;
  }

  task.report('null space');
  const settled = settle(A, span.expand(Matrix.identity(count)), splitting, tolerance);
  const N = settled && polished(A, settled.N, settled.G, tolerance);
  return (
    N && verified(A, settled.G, columnsOf(householderQr(N), N.cols, n - N.cols), n - N.cols, task)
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
    Y.expand(isExact ? Matrix.identity(count) : Random.for('probes').normalMatrix(count, PROBES)),
  );
  const size = frobenius(image);
  const isNull = isExact ? size <= tolerance.negligible : probesAsNegligible(size, tolerance);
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
  const n = A.cols;
  const wanted = Math.max(
    tolerance.safelyAbove,
    1e3 * residual,
    residual ** 2 / (EPS * tolerance.norm),
  );
  if (!keepsAbove({ rows: n, rank, solve: G.solve }, wanted)) return undefined;
  const D = projected({ rows: n, cols: n, solve: G.solve }, rank, rough, rough);
  const solve = (B: Matrix): Matrix =>
    solveByPlainRefinement(B, (X, rest) => addProduct(rest, -1, A, X), D.solve);
  const space = refinedRowSpace(A, D, 'plain');
  return projected({ rows: n, cols: n, solve }, rank, space, space);
}

/** Splits the orthonormal Y by the eigenvalues of YᵀAY, and extends G to the part that is not null. */
function settle(
  A: Operand,
  Y: Matrix,
  splitting: Splitting,
  { least }: Tolerance,
): { N: Matrix; G: GeneralizedInverse } | undefined {
  const M = multiply(Y, multiply(A, Y), 'adjoint');
  if (frobenius(M) <= least) return { N: Y, G: splitting };
  const { U, sigma, V } = thinSvd(M);
  const kept = sigma.findLastIndex((value) => value > least) + 1;
  // VᵀU = I on the kept part unless an eigenvalue there is negative, which costs its trace 2.
  let trace = 0;
  for (let k = 0; k < kept * U.rows; k++) trace += U.data[k] * V.data[k];
  if (trace < kept - 1) return undefined;

  const N = multiply(Y, view(V, 0, kept));
  if (splitting.isComplete) return { N, G: splitting };
  for (let k = 0; k < kept * V.rows; k++) V.data[k] /= Math.sqrt(sigma[Math.floor(k / V.rows)]);
  const F = multiply(Y, view(V, 0, 0, V.rows, kept));
  const { solve, root } = splitting;
  const G = {
    solve: (B: Matrix): Matrix => addProduct(solve(B), 1, F, multiply(F, B, 'adjoint')),
    root: root && ((): Matrix => sideBySide(root(), F)),
  };
  return { N, G };
}

/** N ← N − G·A·N for as long as that helps. Nothing if A·N stays above the tolerance. */
function polished(
  A: Operand,
  N: Matrix,
  G: GeneralizedInverse,
  tolerance: Tolerance,
): Matrix | undefined {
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

/** A backward error above this is corrected for in every solve. */
const ACCURATE = 16 * EPS;
/** Corrections converge if each gains at least this factor. */
const SLOWEST_RATE = 0.1;

/** Projects G on the `range` of A, checks the rank from below, and tries the result on A. */
export function verified(
  A: Operand,
  G: GeneralizedInverse,
  range: Basis,
  rank: number,
  task: Task,
): Decomposition | undefined {
  const { tolerance } = task;
  const n = A.cols;
  const space = rank === n ? wholeSpace(n) : imageOf(wholeSpace(rank), range);
  const D = projected({ rows: n, cols: n, solve: G.solve }, rank, space, space);
  // ‖A†‖ ≤ ‖G‖, and G alone is cheaper to apply.
  const isCleared =
    (!G.isComplete && tolerance.isClearedBy({ rows: n, rank, solve: G.solve })) ||
    tolerance.isClearedBy(D);
  if (!isCleared) return undefined;

  const b = space.project(Random.for('trial').normalMatrix(n, 1));
  const x = D.solve(b);
  const r = addProduct(b, -1, A, x);
  // A shift biases every solution the same way, so it is always corrected for.
  if (!G.isComplete && frobenius(r) <= ACCURATE * tolerance.norm * frobenius(x)) {
    const { root } = G;
    return {
      ...D,
      pinv: () => (root ? mirrorUpper(gram(space.project(root()), 'adjoint')) : symmetricPinv(D)),
    };
  }
  if (!(frobenius(D.solve(r)) <= SLOWEST_RATE * frobenius(x))) return undefined;

  // A factorization that outlives the call must not read the caller's matrix.
  const kept = task.singleSolve || isSparse(A) ? A : A.clone();
  const solve = (B: Matrix): Matrix =>
    solveByPlainRefinement(B, (X, rest) => addProduct(rest, -1, kept, X), D.solve);
  return { ...D, solve, pinv: () => symmetricPinv({ ...D, solve }) };
}

function symmetricPinv(D: Decomposition): Matrix {
  return symmetrize(D.solve(Matrix.identity(D.rows)));
}
