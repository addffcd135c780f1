// How a sparse matrix reaches its method: empty rows and columns go, a wide matrix is transposed,
// and a few dense rows are set aside.
import { indicesWhere } from '../../core/indices';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { columnCounts, rowCounts, submatrix } from '../../core/sparse-structure';
import {
  type Decomposition,
  decompositionOfAdjoint,
  embedded,
  zero,
} from '../../direct/decomposition/decomposition';
import { withDoubledRefinement } from '../../direct/decomposition/doubled-refinement';
import { coordinateBasis } from '../../direct/decomposition/subspace';
import type { Task } from '../../direct/decomposition/task';
import { sparseCod } from '../../direct/sparse/cod';
import { deflated } from '../../direct/sparse/deflation';
import { denseRowLength, withDenseRows } from '../../direct/sparse/dense-rows';
import { sparseSeminormal } from '../../direct/sparse/gram';
import { adjoint } from '../../kernels/rearrange';
import { type Outcome, rankDeficient } from '../outcome';

export function decomposeSparse(
  A: CompressedColumns,
  method: 'auto' | 'qr' | 'cod',
  task: Task,
): Outcome {
  const D = withoutEmpty(A, task, truncated);
  const full = Math.min(A.rows, A.cols);
  if (method === 'qr' && D.rank < full) throw rankDeficient(method, D.rank, full);
  return { method: method !== 'auto' ? method : D.rank < full ? 'cod' : 'qr', D };
}

/** A factorization can only drop what is at rounding level; a coarser tolerance is applied after. */
function truncated(A: CompressedColumns, task: Task): Decomposition {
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
  decompose: (A: CompressedColumns, task: Task) => Decomposition,
): Decomposition {
  const { tolerance } = task;
  const [inRow, inColumn] = [rowCounts(A), columnCounts(A)];
  // An entry alone in its row and column is a singular value, and a tiny one counts as absent.
  const surelyKept = tolerance.safelyAbove;
  for (let j = 0; j < A.cols; j++) {
    const p = A.colPtr[j];
    if (inColumn[j] !== 1 || inRow[A.rowIndex[p]] !== 1) continue;
    const size = Math.abs(A.values[p]);
    if (size <= surelyKept && size <= tolerance.value) inColumn[j] = inRow[A.rowIndex[p]] = 0;
  }
  const rows = indicesWhere(inRow, (count) => count > 0);
  const cols = indicesWhere(inColumn, (count) => count > 0);
  if (cols.length === 0) return zero(A.rows, A.cols);
  if (rows.length === A.rows && cols.length === A.cols) return decompose(A, task);
  const inner = decompose(submatrix(A, rows, cols), task);
  return embedded(coordinateBasis(A.rows, rows), inner, coordinateBasis(A.cols, cols));
}

function oriented(A: CompressedColumns, task: Task): Decomposition {
  return A.rows >= A.cols ? tall(A, task) : decompositionOfAdjoint(tall(adjoint(A), task));
}

/** Dense columns need no care: the ordering puts them last, where they cause no fill. */
function tall(A: CompressedColumns, task: Task): Decomposition {
  const length = denseRowLength(A);
  const rest = (S: CompressedColumns): Decomposition => withoutEmpty(S, task, direct);
  return (length < Infinity && withDenseRows(A, length, task, rest)) || direct(A, task);
}

function direct(A: CompressedColumns, task: Task): Decomposition {
  return (A.rows >= A.cols && sparseSeminormal(A, task)) || sparseCod(A, task);
}
