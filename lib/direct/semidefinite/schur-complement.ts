// Hartmann and Hartwig, "Least squares for dense or sparse semi-definite matrices", sections 4 to 6.
//
// They factor Q·A·Qᵀ = L·T·Lᵀ and T = P·B·(K·E·Kᵀ)·Bᵀ·Pᵀ. Their G = L·P·B has full column rank, and
// Schur complements (Theorem 4.2) give G† = D·Pᵀ·L⁻¹·(I − YY†), where Y = L⁻ᵀ·P·Fᵀ spans the null
// space. Section 6 computes A†b = Qᵀ·(G†)ᵀ·(K·E·Kᵀ)⁻¹·G†·Q·b in thirteen steps:
//
//     1, 3      c = Q·b,  L·e = d                     Congruence.forward
//     2         d = (I − YY†)·c                       schurPseudoinverse
//     4, 5      f = Pᵀe,  g = D·f                     TridiagonalLdl.solve, by its order of pivots
//     6 to 8    K·h = g,  m = E⁻¹h,  Kᵀn = m          TridiagonalLdl.solve
//     9, 10     q = Dᵀn,  r = P·q                     TridiagonalLdl.solve
//     11, 13    Lᵀs = r,  u = Qᵀt                     Congruence.backward
//     12        t = (I − YY†)·s                       schurPseudoinverse
//
// Y is kept in A's own order here, so steps 2 and 12 come first and last.
//
// The code's G is not theirs. It is the product of all the other steps, a symmetric generalized
// inverse of A, and their G† is never formed. Any such G will do, a Cholesky factor's too:
//
//     A† = (I − YY†)·G·(I − YY†).
import { asColumn, type DenseMatrix, identityOf, matrixOf } from '../../core/block';
import { byParts, promoted } from '../../core/complex/parts';
import { type Scalar, scalarOf } from '../../core/complex/scalar';
import { EPS } from '../../core/floating-point';
import { isSparse, type Operand } from '../../core/operand';
import { Random } from '../../core/random';
import { addProduct, frobenius, gram, preciseResidual } from '../../kernels/blas';
import type { Congruence } from '../../kernels/dense/tridiagonal';
import { mirrorUpper, symmetrize } from '../../kernels/rearrange';
import { type Decomposition, projected } from '../decomposition/decomposition';
import { solveByPlainRefinement } from '../decomposition/plain-refinement';
import { type Basis, imageOf, type Subspace, wholeSpace } from '../decomposition/subspace';
import type { Task } from '../decomposition/task';
import { isBenign } from '../dense/checked-pinv';
import { TridiagonalLdl } from './tridiagonal-ldl';

/** A symmetric generalized inverse G. */
export interface GeneralizedInverse {
  solve(B: DenseMatrix): DenseMatrix;
  /** F with G = F·Fᵀ, where a method can form it. */
  root?(): DenseMatrix;
  /** G inverts a shifted A everywhere, and is huge on the null space. */
  readonly isComplete?: boolean;
}

/** All the steps but 2 and 12, for A = C·T·Cᵀ. With Aasen's method, C = QᵀL. */
export function generalizedInverse(
  C: Congruence,
  T: TridiagonalLdl,
  scalar: Scalar,
): GeneralizedInverse {
  return {
    solve: (B) => C.backward(byParts(C.forward(B), (X) => T.solve(X))),
    root: () => C.backward(promoted(T.root(), scalar)),
  };
}

/**
 * Steps 2 and 12 around G. `range` is the orthogonal complement of Y, from the Householder QR of
 * section 5. Nothing unless the rank is proven from below and a trial solve succeeds.
 */
export function schurPseudoinverse(
  A: Operand,
  G: GeneralizedInverse,
  range: Basis,
  rank: number,
  task: Task,
): Decomposition | undefined {
  const { tolerance } = task;
  const [n, scalar] = [A.cols, scalarOf(A)];
  const space = rank === n ? wholeSpace(n, scalar) : imageOf(wholeSpace(rank, scalar), range);
  const D = projected({ rows: n, cols: n, scalar, solve: G.solve }, rank, space, space);
  // ‖A†‖ ≤ ‖G‖, and G alone is cheaper to apply.
  const isCleared =
    (!G.isComplete && tolerance.isClearedBy({ rows: n, scalar, rank, solve: G.solve })) ||
    tolerance.isClearedBy(D);
  return isCleared ? afterTrial(A, G, D, space, task) : undefined;
}

/** A backward error above this is corrected for in every solve. */
const ACCURATE = 16 * EPS;
/** Corrections converge if each gains at least this factor. */
const SLOWEST_RATE = 0.1;

/** D itself, D with its solves refined, or nothing, by how it does on a b in the range. */
function afterTrial(
  A: Operand,
  G: GeneralizedInverse,
  D: Decomposition,
  space: Subspace,
  task: Task,
): Decomposition | undefined {
  const b = space.project(Random.for('trial').normalMatrix(A.cols, 1, D.scalar));
  const x = D.solve(b);
  const r = addProduct(b, -1, A, x);
  // A shift biases every solution the same way, so it is always corrected for.
  if (!G.isComplete && frobenius(r) <= ACCURATE * task.tolerance.norm * frobenius(x)) {
    const { root } = G;
    return {
      ...D,
      pinv: () => (root ? mirrorUpper(gram(space.project(root()), 'adjoint')) : symmetricPinv(D)),
    };
  }
  if (!(frobenius(D.solve(r)) <= SLOWEST_RATE * frobenius(x))) return undefined;

  // A factorization that outlives the call must not read the caller's matrix.
  const kept = task.singleSolve || isSparse(A) ? A : A.clone();
  const solve = (B: DenseMatrix): DenseMatrix =>
    solveByPlainRefinement(B, (X, rest) => addProduct(rest, -1, kept, X), D.solve);
  // Rounding in the residuals would leave each column of A† an error of its own, of eps·κ.
  const needsPrecision = isSparse(A) && !isBenign(frobenius(A) * frobenius(x), D.rank);
  const solvePrecisely = (B: DenseMatrix): DenseMatrix =>
    solveByPlainRefinement(B, (X, rest) => subtractPrecisely(rest, kept, X), D.solve);
  return {
    ...D,
    solve,
    pinv: () => symmetricPinv({ ...D, solve: needsPrecision ? solvePrecisely : solve }),
  };
}

/** B ← B − A·X, accumulated in twice the working precision. */
function subtractPrecisely(B: DenseMatrix, A: Operand, X: DenseMatrix): DenseMatrix {
  const scalar = scalarOf(B);
  const origin = matrixOf(scalar, B.rows, 1);
  for (let j = 0; j < B.cols; j++) {
    const b = B.column(j);
    b.set(preciseResidual(asColumn(b, scalar), origin, A, asColumn(X.column(j), scalar)).data);
  }
  return B;
}

function symmetricPinv(D: Decomposition): DenseMatrix {
  return symmetrize(D.solve(identityOf(D.scalar, D.rows)));
}
