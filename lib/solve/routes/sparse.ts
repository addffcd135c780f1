// How a sparse matrix reaches its method: empty rows and columns go, a wide matrix is transposed,
// and a few dense rows are set aside. Then AᵀA is tried, and after it SPQR. Under `auto` each step
// first asks a budget, and the dense route takes over where that is likely to be quicker.
import { magnitude, scalarOf, widthOf } from '../../core/complex/scalar';
import { GinvError } from '../../core/errors';
import { indicesWhere } from '../../core/indices';
import { requireMemory } from '../../core/memory';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { columnCounts, submatrix } from '../../core/sparse-structure';
import {
  type Decomposition,
  decompositionOfAdjoint,
  embedded,
  zero,
} from '../../direct/decomposition/decomposition';
import { withDoubledRefinement } from '../../direct/decomposition/doubled-refinement';
import { coordinateBasis } from '../../direct/decomposition/subspace';
import type { Releasable, Task } from '../../direct/decomposition/task';
import {
  Budget,
  isWorthTrying,
  OVER_BUDGET,
  qrTime,
  type SparseTask,
} from '../../direct/sparse/budget';
import { sparseCod } from '../../direct/sparse/cod';
import { deflated } from '../../direct/sparse/deflation';
import { denseRowLength, withDenseRows } from '../../direct/sparse/dense-rows';
import { throughGram } from '../../direct/sparse/gram';
import { ShiftedGram } from '../../direct/sparse/shifted-gram';
import { adjoint } from '../../kernels/rearrange';
import { countInRows, denseCopy } from '../../kernels/sparse/lines';
import { type Outcome, rankDeficient } from '../outcome';
import { decomposeDense } from './dense';

export function decomposeSparse(
  A: CompressedColumns,
  method: 'auto' | 'qr' | 'cod',
  task: Task,
): Outcome {
  const D =
    method === 'auto'
      ? isWorthTrying(A)
        ? withoutEmpty(A, task, (S) => byCheaperRoute(S, task))
        : densely(A, task)
      : withoutEmpty(A, task, (S) => truncated(S, { ...task, budget: Budget.unlimited() }));
  const full = Math.min(A.rows, A.cols);
  if (method === 'qr' && D.rank < full) throw rankDeficient(method, D.rank, full);
  return { method: method !== 'auto' ? method : D.rank < full ? 'cod' : 'qr', D };
}

function densely(A: CompressedColumns, task: Task): Decomposition {
  return decomposeDense(denseCopy(A), 'auto', task).D;
}

function byCheaperRoute(A: CompressedColumns, task: Task): Decomposition {
  if (!isWorthTrying(A)) return densely(A, task);
  const budget = Budget.against(A);
  const owned: Releasable[] = [];
  const own: Task['own'] = (resource) => (owned.push(resource), task.own(resource));
  try {
    return truncated(A, { ...task, own, budget });
  } catch (error) {
    const isTooLarge = error instanceof GinvError && error.code === 'ERR_TOO_LARGE';
    if (error !== OVER_BUDGET && !(isTooLarge && budget.canGiveWay)) throw error;
    for (const resource of owned) resource.release();
    return densely(A, task);
  }
}

/** A factorization can only drop what is at rounding level; a coarser tolerance is applied after. */
function truncated(A: CompressedColumns, task: SparseTask): Decomposition {
  const tolerance = task.tolerance.atMostDefault();
  if (tolerance === task.tolerance) return oriented(A, task);
  const exact = oriented(A, { ...task, tolerance, warn: (): void => {} });
  const D = deflated(A, exact, task);
  // What is left is better conditioned than the factors that it comes from.
  return D === exact || D.rank === 0 ? D : withDoubledRefinement(A, D);
}

function withoutEmpty(
  A: CompressedColumns,
  task: Task,
  decompose: (A: CompressedColumns) => Decomposition,
): Decomposition {
  const { tolerance } = task;
  const [inRow, inColumn] = [countInRows(A), columnCounts(A)];
  // An entry alone in its row and column is a singular value, and a tiny one counts as absent.
  const surelyKept = tolerance.safelyAbove;
  for (let j = 0; j < A.cols; j++) {
    const p = A.colPtr[j];
    if (inColumn[j] !== 1 || inRow[A.rowIndex[p]] !== 1) continue;
    const size = magnitude(widthOf(A), A.values, p);
    if (size <= surelyKept && size <= tolerance.value) inColumn[j] = inRow[A.rowIndex[p]] = 0;
  }
  if (A.cols > 0 && !inRow.includes(0) && !inColumn.includes(0)) return decompose(A);
  const rows = indicesWhere(inRow, (count) => count > 0);
  const cols = indicesWhere(inColumn, (count) => count > 0);
  if (cols.length === 0) return zero(A.rows, A.cols, scalarOf(A));
  const inner = decompose(submatrix(A, rows, cols));
  return embedded(
    coordinateBasis(A.rows, rows, inner.scalar),
    inner,
    coordinateBasis(A.cols, cols, inner.scalar),
  );
}

function oriented(A: CompressedColumns, task: SparseTask): Decomposition {
  return A.rows >= A.cols ? tall(A, task) : decompositionOfAdjoint(tall(adjoint(A), task));
}

/** Dense columns need no care: the ordering puts them last, where they cause no fill. */
function tall(A: CompressedColumns, task: SparseTask): Decomposition {
  const length = denseRowLength(A);
  const rest = (S: CompressedColumns): Decomposition =>
    withoutEmpty(S, task, (part) => direct(part, task));
  return (length < Infinity && withDenseRows(A, length, task, rest)) || direct(A, task);
}

/** A real R and the Householder vectors, in SPQR's storage and in their copies. */
const QR_BYTES_PER_ENTRY = 64;

function direct(A: CompressedColumns, task: SparseTask): Decomposition {
  if (A.rows < A.cols) return decompositionOfAdjoint(tall(adjoint(A), task));
  task.report('sparse cholesky');
  const K = new ShiftedGram(A, task);
  const D = throughGram(K, task);
  if (D) return D;
  K.release();
  // SPQR comes next, and its R is as large as this factor.
  requireMemory('a sparse QR factorization', QR_BYTES_PER_ENTRY * widthOf(A) * K.size.entries);
  return sparseCod(A, qrTime(A, K.size), task);
}
