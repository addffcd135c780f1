// Finds and removes the small singular values that a factorization has kept, by inverse subspace
// iteration, after Foster and Davis, "Algorithm 933: Reliable calculation of numerical rank, null
// space bases, pseudoinverse solutions, and basic solutions using SuiteSparseQR".
import { type DenseMatrix, matrixOf, view } from '../../core/block';
import { widthOf } from '../../core/complex/scalar';
import { GinvError } from '../../core/errors';
import { EPS } from '../../core/floating-point';
import { requireDenseRoom } from '../../core/memory';
import type { Op } from '../../core/op';
import { entriesOf, type Operand } from '../../core/operand';
import { Random } from '../../core/random';
import { frobenius, multiply } from '../../kernels/blas';
import { orthonormalize } from '../../kernels/dense/qr';
import { thinSvd } from '../../kernels/dense/svd-eigen';
import { copy, sideBySide } from '../../kernels/rearrange';
import { zerosLike } from '../../kernels/zeros';
import { type Decomposition, projected, zero } from '../decomposition/decomposition';
import { without } from '../decomposition/subspace';
import { BLOCK_FLOP, INDEXED_STEP, type SparseTask, STAGE } from './budget';

/** The block grows until it reaches this far past the tolerance, which bounds the steps by 18. */
const REACH = 3;
const SPARE_VECTORS = 6;

/** The decomposition D of A, without the singular values up to the tolerance. */
export function deflated(
  A: Operand,
  D: Decomposition,
  task: SparseTask,
  expected = 0,
): Decomposition {
  if (task.tolerance.isClearedBy(D)) return D;
  // An `rtol` takes ‖A‖₂ to many digits, and so many products.
  if (task.tolerance.choice.rtol !== undefined) {
    const entries = entriesOf(A).length / widthOf(A);
    task.budget.spend('gapless', 300 * (STAGE / 4 + INDEXED_STEP * entries));
  }
  const tolerance = task.tolerance.value;
  const { sigma, V } = smallestSingularPairs(A, D, task, expected + SPARE_VECTORS);

  if (
    !task.tolerance.isGiven &&
    sigma.some((value) => value > tolerance / 2 && value < 2 * tolerance)
  ) {
    task.warn('A has a singular value within a factor 2 of the tolerance, so its rank is unclear');
  }
  const count = sigma.findLastIndex((value) => value <= tolerance) + 1;
  if (count === 0) return D;
  if (count === D.rank) return zero(D.rows, D.cols, D.scalar);
  // With V₀ spanning A†U₀ to the last bit, projection removes all that the solve has magnified.
  const U0 = inverseStep(D, copy(view(V, 0, 0, V.rows, count)), 'adjoint');
  const V0 = inverseStep(D, U0, 'plain');
  return projected(D, D.rank - count, without(D.columnSpace, U0), without(D.rowSpace, V0));
}

/** Rising singular values and their right vectors; those up to the tolerance have converged. */
function smallestSingularPairs(
  A: Operand,
  D: Decomposition,
  task: SparseTask,
  firstWidth: number,
): { sigma: Float64Array; V: DenseMatrix } {
  const tolerance = task.tolerance.value;
  const random = Random.for('deflation');
  let V = matrixOf(D.scalar, D.cols, 0);
  for (let wanted = firstWidth; ; wanted *= 2) {
    const width = Math.min(wanted, D.rank);
    // The blocks that one step holds at once.
    requireDenseRoom(Math.max(D.rows, D.cols), width, 8, D.scalar);
    V = sideBySide(V, random.uniformMatrix(D.cols, width - V.cols, D.scalar));
    for (let steps = 1; ; steps++) {
      // Two solves, and QR and the SVD of blocks, which run at a quarter of a product's rate.
      const blocks = 64 * BLOCK_FLOP * (D.rows + D.cols) * width;
      task.budget.spend('gapless', 4 * STAGE + width * (2 * task.budget.solveTime + blocks));
      task.report('small singular values', width);
      const ritz = rayleighRitz(A, inverseStep(D, inverseStep(D, V, 'adjoint'), 'plain'));
      V = ritz.V;
      const reach = ritz.sigma[width - 1] / tolerance;
      const isComplete = width === D.rank;
      if (steps > 1 && (isComplete || reach ** (-2 * steps) < EPS / 16)) return ritz;
      if (!isComplete && reach < REACH) break;
    }
  }
}

function inverseStep(D: Decomposition, X: DenseMatrix, op: Op): DenseMatrix {
  const Y = D.solve(X, op);
  if (!Number.isFinite(frobenius(Y))) throw tooSingular();
  const Q = orthonormalize(Y);
  if (D.rank === Q.rows) return Q;
  // Y can be nearly singular, and then Q strays from the subspace that holds Y.
  return orthonormalize((op === 'adjoint' ? D.columnSpace : D.rowSpace).project(Q));
}

/** Through A rather than its inverse, whose largest singular values would swamp the others. */
function rayleighRitz(A: Operand, V: DenseMatrix): { sigma: Float64Array; V: DenseMatrix } {
  const small = thinSvd(multiply(A, V));
  const rising = zerosLike(V, V.cols, V.cols);
  for (let j = 0; j < V.cols; j++) rising.column(j).set(small.V.column(V.cols - 1 - j));
  return { sigma: small.sigma.reverse(), V: multiply(V, rising) };
}

export function tooSingular(): GinvError {
  return new GinvError(
    'ERR_OVERFLOW',
    'A is so near to singular that its inverse overflows; use a larger tol',
  );
}
