// Which dense method runs. `auto` climbs from the cheapest to the safest until one proves its rank:
//
//     LU or QR  →  complete orthogonal decomposition  →  SVD
//
// A guess at the rank lets it skip rungs, or first compress a matrix of low rank. A thin matrix
// is first made short, and the SVD takes only the band of singular values around the tolerance.
// A method proves the rank when what it discards is negligible and what it keeps clears the
// tolerance. Its answer is then the SVD's, to rounding.
import type { DenseMatrix } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { GinvError } from '../../core/errors';
import { requireDenseRoom } from '../../core/memory';
import { decompositionOfAdjoint, embedded } from '../../direct/decomposition/decomposition';
import { explicitBasis, identityBasis } from '../../direct/decomposition/subspace';
import type { Task } from '../../direct/decomposition/task';
import { bandSvd, bandTop, qlp } from '../../direct/dense/band-svd';
import { checkedPinv } from '../../direct/dense/checked-pinv';
import { completeOrthogonal } from '../../direct/dense/cod';
import { denseSeminormal } from '../../direct/dense/gram';
import { lu, withoutNullSpaces } from '../../direct/dense/lu';
import { columnsBeforeDrop, PivotedQr } from '../../direct/dense/pivoted-qr';
import { qr, triangular, type Triangularized } from '../../direct/dense/qr';
import { compress } from '../../direct/dense/range-finder';
import { guessRank } from '../../direct/dense/rank-probe';
import { countAbove, fromSvd, svd, svdRank } from '../../direct/dense/svd';
import { shortened } from '../../direct/dense/thin';
import { Workspace } from '../../direct/dense/workspace';
import { thinSvd } from '../../kernels/dense/svd-eigen';
import { isThin } from '../../kernels/dense/thin-qr';
import type { GeneralMethod, Method } from '../options';
import { type Outcome, rankDeficient } from '../outcome';

/** From this ratio of rows to columns on, it pays to reduce A to a square triangle first. */
const TALL = 1.5;
/** Up to this order the SVD is as quick as an attempt to avoid it. */
const SMALL = 24;
/** A band of singular values that starts above this share of ‖A‖ saves too little of the SVD. */
const WIDEST_BAND = 1e-2;
/** From this order on, refining a solution costs less than a second factorization. */
const LARGE = 512;

export function decomposeDense(A: DenseMatrix, method: GeneralMethod, task: Task): Outcome {
  requireDenseRoom(A.rows, A.cols, 2, scalarOf(A)); // A and its working copy.
  if (method !== 'auto') return onCopy(A, task, NAMED[method]);
  const order = Math.min(A.rows, A.cols);
  const rank = guessRank(A);
  const outcome =
    (rank < order / 4 && compressed(A, rank, task)) ||
    (isThin(Math.max(A.rows, A.cols), order) && throughStack(A, task));
  if (outcome) return outcome;
  // A guess above a quarter comes from a spectrum that falls steadily. Only its end needs pivoting.
  if (rank < order) return onCopy(A, task, rankRevealing(rank > order / 4 ? rank : 0));
  if (task.singleSolve && isLargeAndOblong(A)) {
    task.report('qr');
    const D = denseSeminormal(A, task.tolerance);
    if (D) return { method: 'qr', D };
  }
  return onCopy(A, task, (work) => unpivotedFirst(A, work, task));
}

type Route = (work: Workspace, task: Task) => Outcome;

function onCopy(A: DenseMatrix, task: Task, route: Route): Outcome {
  const { method, D } = route(task.own(Workspace.tall(A)), task);
  return { method, D: A.rows >= A.cols ? D : decompositionOfAdjoint(D) };
}

function compressed(A: DenseMatrix, rankGuess: number, task: Task): Outcome | undefined {
  task.report('sketch');
  const factors = compress(A, rankGuess, task.tolerance);
  if (!factors) return undefined;
  const { method, D } = onTriangle(qr(factors.B), codThenSvd, task);
  return { method, D: embedded(identityBasis(A.rows, D.scalar), D, explicitBasis(factors.V)) };
}

const NAMED = { svd: bySvd, gesvd: byGesvd, qr: byQr, cod: byCod, lu: byLu };

function throughStack(A: DenseMatrix, task: Task): Outcome | undefined {
  task.report('qr');
  const factored = shortened(A, task);
  if (!factored) return undefined;
  const { stack } = factored;
  // The stack is the tall one of A and Aᵀ, made short; its own QR is the last level of the tree.
  const inner = { ...task, tolerance: task.tolerance.measuredOn(stack) };
  const { method, D } = onCopy(stack, inner, byQrFirst);
  const checked = { ...D, pinv: (): DenseMatrix => checkedPinv(stack, D) };
  return { method, D: factored.around(checked), isChecked: true };
}

function unpivotedFirst(A: DenseMatrix, work: Workspace, task: Task): Outcome {
  const { tolerance } = task;
  if (work.rows === work.cols) {
    task.report('lu');
    const factors = work.load();
    const LU = lu(factors, tolerance);
    if (LU && tolerance.isClearedBy(LU)) return { method: 'lu', D: LU };
    const D = LU && task.singleSolve && work.cols >= LARGE && withoutNullSpaces(A, LU, tolerance);
    return D ? { method: 'lu', D } : rankRevealing(columnsBeforeDrop(factors))(work, task);
  }
  return byQrFirst(work, task);
}

function byQrFirst(work: Workspace, task: Task): Outcome {
  task.report('qr');
  const factored = qr(work.load());
  const R = triangular(factored.R);
  if (task.tolerance.isClearedBy(R)) return { method: 'qr', D: factored.around(R) };
  const next = rankRevealing(columnsBeforeDrop(factored.R));
  return isTall(work) ? onTriangle(factored, next, task) : next(work, task);
}

/**
 * `plainColumns` are expected to be independent, and are not pivoted. If they are not, less is cut off
 * and the SVD has more to do, but every step still proves what it claims.
 */
function rankRevealing(plainColumns: number): Route {
  return (work, task) => {
    // Pivoting is slower than plain QR, so it is kept to a square.
    if (work.rows >= 2 * TALL * work.cols)
      return onTriangle(qr(work.load()), rankRevealing(plainColumns), task);
    return work.cols <= SMALL ? bySvd(work, task) : codThenSvd(work, task, plainColumns);
  };
}

function byCod(work: Workspace, task: Task): Outcome {
  return { method: 'cod', D: codThenSvd(work, task).D };
}

/** Where there is no clear gap, the SVD of the triangle settles the rank. */
function codThenSvd(work: Workspace, task: Task, plainColumns = 0): Outcome {
  const { tolerance } = task;
  task.report('cod');
  let factors = new PivotedQr(work.load(), plainColumns, work.form);
  const cut = factors.truncate(tolerance.negligible);
  if (cut.lastRow > tolerance.safelyAbove) {
    const factored = completeOrthogonal(cut);
    const T = triangular(factored.R);
    if (tolerance.isClearedBy(T)) return { method: 'cod', D: factored.around(T) };
    factors = new PivotedQr(work.load());
  }
  // So little is discarded that singular values next to the tolerance, and their vectors, stay put.
  const finer = factors.truncate(tolerance.negligible / 8);
  const { norm } = tolerance;
  if (finer.rank <= SMALL || bandTop(tolerance.at(norm), norm) > WIDEST_BAND * norm) {
    return onTriangle(completeOrthogonal(finer), bySvd, task);
  }
  task.report('svd');
  const factored = qlp(finer);
  const D = bandSvd(factored.R, tolerance);
  return D ? { method: 'svd', D: factored.around(D) } : onTriangle(factored, bySvd, task);
}

function bySvd(work: Workspace, task: Task): Outcome {
  if (isTall(work)) return onTriangle(qr(work.load()), bySvd, task);
  task.report('svd');
  try {
    const D = svd(work.load(), (largest) => task.tolerance.at(largest), task.singleSolve);
    return { method: 'svd', D };
  } catch (error) {
    if (error instanceof GinvError && error.code === 'ERR_NUMERICAL') return byGesvd(work, task);
    throw error;
  }
}

/** LAPACK's dgesvd: the slowest way, and the last resort when the staged SVD does not converge. */
function byGesvd(work: Workspace, task: Task): Outcome {
  task.report('gesvd');
  const factors = thinSvd(work.load(), 'gesvd');
  const rank = countAbove(factors.sigma, (largest) => task.tolerance.at(largest));
  return { method: 'gesvd', D: fromSvd(factors, rank) };
}

function byQr(work: Workspace, task: Task): Outcome {
  task.report('qr');
  const factored = qr(work.load());
  const R = triangular(factored.R);
  if (!task.tolerance.isClearedBy(R)) requireFullRank('qr', Workspace.upper(factored.R), task);
  return { method: 'qr', D: factored.around(R) };
}

function byLu(work: Workspace, task: Task): Outcome {
  task.report('lu');
  const { tolerance } = task;
  const attempt = lu(work.load(), tolerance);
  if (attempt && tolerance.isClearedBy(attempt)) return { method: 'lu', D: attempt };
  requireFullRank('lu', work, task);
  const D = lu(work.load(), tolerance);
  if (D) return { method: 'lu', D };
  throw new GinvError('ERR_NUMERICAL', "method 'lu' is unstable on A; use 'qr' or 'auto'");
}

function requireFullRank(method: Method, work: Workspace, { tolerance }: Task): void {
  const rank = svdRank(work.load(), (largest) => tolerance.at(largest));
  if (rank < work.cols) throw rankDeficient(method, rank, work.cols);
}

/** Where the corrections of the seminormal equations cost less than the half of QR that they save. */
function isLargeAndOblong({ rows, cols }: DenseMatrix): boolean {
  const order = Math.min(rows, cols);
  return order >= 32 && Math.max(rows, cols) >= TALL * order && rows * cols >= 2 ** 15;
}

function isTall(work: Workspace): boolean {
  return work.rows >= TALL * work.cols;
}

function onTriangle(factored: Triangularized, decompose: Route, task: Task): Outcome {
  const { method, D } = decompose(Workspace.upper(factored.R), task);
  return { method, D: factored.around(D) };
}
