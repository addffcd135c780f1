// The methods for symmetric or Hermitian semidefinite matrices. Each gives a decomposition only when it has
// proven both semidefiniteness and the rank; otherwise the general methods take over.
import { type DenseMatrix, entry, setEntry } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { misuse } from '../../core/errors';
import { requireDenseRoom } from '../../core/memory';
import { densified, diagonalOf, isSparse, type Operand } from '../../core/operand';
import type { CompressedColumns } from '../../core/sparse-matrix';
import type { Decomposition } from '../../direct/decomposition/decomposition';
import type { Task } from '../../direct/decomposition/task';
import { defaultTolerance } from '../../direct/decomposition/tolerance';
import { Workspace } from '../../direct/dense/workspace';
import { denseCholesky } from '../../direct/semidefinite/cholesky';
import { byComponents } from '../../direct/semidefinite/components';
import { sparseAasen } from '../../direct/semidefinite/sparse-aasen';
import { sparseCholesky } from '../../direct/semidefinite/sparse-cholesky';
import { throughTridiagonal } from '../../direct/semidefinite/tridiagonal';
import { denseTime, fitsDensely, MOVED_ENTRY } from '../../direct/sparse/budget';
import { cholesky } from '../../kernels/dense/cholesky';
import { aasen, householderTridiagonal } from '../../kernels/dense/tridiagonal';
import { SparseCholesky } from '../../kernels/sparse/cholesky';
import { denseCopy } from '../../kernels/sparse/lines';
import { isSymmetric, mayBeSymmetric } from '../../kernels/symmetry';
import type { SemidefiniteMethod } from '../options';

/** Below this order, proving that A is semidefinite costs more than it saves. */
const LEAST_ORDER = 15;

/** For `auto`: Cholesky, which measures best at every nullity, if A looks as if it could serve. */
export function trySemidefinite(A: Operand, task: Task): Decomposition | undefined {
  const S =
    isSparse(A) && A.rows === A.cols && isTooFull(A) && mayBeSymmetric(A) ? denseCopy(A) : A;
  return looksSemidefinite(S) ? run(S, 'cholesky', task, 'hasty') : undefined;
}

/** A stored entry is ordered, moved several times, and seldom stays without fill. */
function isTooFull(A: CompressedColumns): boolean {
  const time = 8 * MOVED_ENTRY * A.rowIndex.length;
  return time > denseTime(A) && fitsDensely(A);
}

export function looksSemidefinite(A: Operand): boolean {
  if (A.rows !== A.cols || A.rows < LEAST_ORDER || !mayBeSymmetric(A)) return false;
  return diagonalOf(A).every((value) => value >= 0) && isSymmetric(A);
}

/** For a named method on a symmetric A. Gives nothing if A is semidefinite without a clear rank. */
export function decomposeSemidefinite(
  A: Operand,
  method: SemidefiniteMethod,
  task: Task,
): Decomposition | undefined {
  const D = run(A, method, task, 'thorough');
  if (D) return D;
  if (!isSemidefinite(A, task)) {
    const got = "one with a negative eigenvalue; use 'auto'";
    throw misuse(
      'ERR_NOT_SEMIDEFINITE',
      'A',
      `a positive semidefinite matrix for method '${method}'`,
      got,
    );
  }
  task.warn(`method '${method}' could not prove the rank of A, so a general method took over`);
  return undefined;
}

function run(
  A: Operand,
  method: SemidefiniteMethod,
  task: Task,
  effort: 'hasty' | 'thorough',
): Decomposition | undefined {
  task.report(method);
  if (isSparse(A) && method !== 'tridiagonal') {
    const decompose = method === 'aasen' ? sparseAasen : sparseCholesky;
    return byComponents(A, (part) => decompose(part, task));
  }
  requireDenseRoom(A.rows, A.cols, 3, scalarOf(A)); // A, its factor, and a basis of its null space.
  const dense = densified(A);
  const work = task.own(Workspace.tall(dense));
  const D =
    method === 'cholesky'
      ? denseCholesky(dense, work.load(), task, effort)
      : throughTridiagonal(
          dense,
          (method === 'aasen' ? aasen : householderTridiagonal)(work.load()),
          task,
        );
  if (!D) work.release();
  return D;
}

/** Whether no eigenvalue is below about −2·tol: then A + 2·tol·I has a Cholesky factor. */
function isSemidefinite(A: Operand, { tolerance, own }: Task): boolean {
  const shift = 2 * Math.max(tolerance.value, defaultTolerance(A.rows, A.cols, tolerance.norm));
  if (isSparse(A)) {
    const factor = own(new SparseCholesky(A, 'symmetric'));
    const isPositive = factor.factorize(A.values, shift);
    factor.release();
    return isPositive;
  }
  const shifted: DenseMatrix = A.clone();
  for (let k = 0; k < A.cols; k++) setEntry(shifted, k, k, entry(A, k, k) + shift);
  return cholesky(shifted);
}
