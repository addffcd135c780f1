// Minimum-norm least squares from SuiteSparseQR, which by itself gives a basic solution and a guess
// at the rank. The guess is checked on both sides, and the cheapest completion that holds is taken.
import { type DenseMatrix, view } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { EPS } from '../../core/floating-point';
import { indexRange } from '../../core/indices';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { belowDiagonal } from '../../core/sparse-structure';
import { columnNorms } from '../../kernels/blas';
import { adjoint, copy, placed } from '../../kernels/rearrange';
import {
  solveSparseUpper,
  sparseNullBasis,
  type SparseQr,
  sparseQr,
} from '../../kernels/sparse/qr';
import {
  type Decomposition,
  decompositionOfAdjoint,
  embedded,
  nonsingular,
  projected,
  zero,
} from '../decomposition/decomposition';
import { withDoubledRefinement } from '../decomposition/doubled-refinement';
import {
  columnsOf,
  coordinateBasis,
  fromProjector,
  identityBasis,
  imageOf,
  wholeSpace,
} from '../decomposition/subspace';
import type { Tolerance } from '../decomposition/tolerance';
import { INDEXED_STEP, type SparseTask } from './budget';
import { deflated, tooSingular } from './deflation';

/** Errors of up to this many times eps·κ are left as they are; larger ones are refined away. */
const HARMLESS = 32;
/** A null basis with longer columns than this is too ill-conditioned to project with. */
const LONGEST_NULL_VECTOR = 1e6;
/** Up to this nullity, iterating for the null space is cheaper than a second factorization. */
const FEW = 32;

/** The tall A, whose QR is forecast to take `time`. The tolerance is at rounding level. */
export function sparseCod(A: CompressedColumns, time: number, task: SparseTask): Decomposition {
  const { tolerance, budget } = task;
  budget.spend('singular', time);
  task.report('sparse qr');
  const factors = negligiblyDropping(A, tolerance);
  const { R } = factors;
  const nullity = R.cols - R.rows;
  budget.solveTime = solveTime(factors);
  if (R.rows === 0) return zero(A.rows, A.cols, scalarOf(A));

  const complete = (trapezoid: Decomposition, growth = 1): Decomposition => {
    const D = around(factors, trapezoid);
    const isRough = growth > HARMLESS || factors.dropped > HARMLESS * EPS * tolerance.norm;
    return isRough ? withDoubledRefinement(A, D) : D;
  };

  // No singular value of R is below the smallest of R₁₁.
  const R11 = leadingTriangle(R);
  if (tolerance.isClearedBy(R11)) {
    if (nullity === 0) return complete(R11);
    const N = sparseNullBasis(R, 4 * R.rowIndex.length + FEW * R.cols);
    const growth = N ? columnNorms(N).reduce((a, b) => Math.max(a, b)) : Infinity;
    if (N && growth <= LONGEST_NULL_VECTOR) return complete(withoutNullSpace(R11, N), growth);
  }
  budget.spend('singular', time);
  // The regularized factors stand for A only where the tolerance is far above the shift.
  if (nullity <= FEW && tolerance.value > 0) return regularized(A, task, nullity);
  return complete(decompositionOfAdjoint(regularized(adjoint(R), task, 0)));
}

/** SPQR bounds each column that it drops; the rank needs a bound on all of them together. */
function negligiblyDropping(A: CompressedColumns, { negligible }: Tolerance): SparseQr {
  const factors = sparseQr(A, negligible);
  return factors.dropped <= negligible ? factors : sparseQr(A, negligible / Math.sqrt(A.cols));
}

function solveTime({ R, entries }: SparseQr): number {
  return 2 * INDEXED_STEP * (R.rowIndex.length + entries);
}

function around({ Q, R, columnOrder }: SparseQr, trapezoid: Decomposition): Decomposition {
  return embedded(
    columnsOf(Q, 0, R.rows),
    trapezoid,
    coordinateBasis(R.cols, columnOrder, Q.scalar),
  );
}

function leadingTriangle(R: CompressedColumns): Decomposition {
  return nonsingular(R.rows, scalarOf(R), (X, op) => solveSparseUpper(R, X, op));
}

/** R†: the basic solution [R₁₁⁻¹b; 0], less its part in the span of the null basis N. */
function withoutNullSpace(R11: Decomposition, N: CompressedColumns): Decomposition {
  const { rank, scalar } = R11;
  const basic = embedded(
    identityBasis(rank, scalar),
    R11,
    coordinateBasis(N.rows, indexRange(rank), scalar),
  );
  const rowSpace = imageOf(wholeSpace(rank, scalar), columnsOf(sparseQr(N, 0).Q, N.cols, rank));
  return projected(basic, rank, wholeSpace(rank, scalar), rowSpace);
}

/**
 * Factors [δI; A] = Q·T with δ at rounding level. T has A's right singular vectors and the singular
 * values √(σ² + δ²), so inverse iteration on it cannot overflow, however singular A is.
 */
function regularized(
  A: CompressedColumns,
  task: SparseTask,
  expectedNullity: number,
): Decomposition {
  const { rows: m, cols: n } = A;
  const { tolerance } = task;
  const delta = Math.min(EPS * tolerance.norm, tolerance.negligible / 64);
  task.report('second sparse qr');
  const factors = sparseQr(belowDiagonal(delta, A), 0);
  const T = factors.R;
  if (T.rows < n) throw tooSingular();
  task.budget.solveTime = INDEXED_STEP * T.rowIndex.length;
  const D = around(factors, deflated(T, leadingTriangle(T), task, expectedNullity));
  task.budget.solveTime = 2 * solveTime(factors);

  const padded = (X: DenseMatrix): DenseMatrix => placed(X, n + m, X.cols, n);
  const cropped = (X: DenseMatrix): DenseMatrix => copy(view(X, n, 0));
  return {
    rows: m,
    cols: n,
    scalar: D.scalar,
    rank: D.rank,
    columnSpace: fromProjector(m, D.rank, D.scalar, (X) =>
      cropped(D.columnSpace.project(padded(X))),
    ),
    rowSpace: D.rowSpace,
    solve: (B, op) => (op === 'adjoint' ? cropped(D.solve(B, 'adjoint')) : D.solve(padded(B))),
  };
}
