import { requireMemory } from '../../core/memory';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { adjoint } from '../../kernels/rearrange';
import { SparseCholesky } from '../../kernels/sparse/cholesky';
import type { Decomposition } from '../decomposition/decomposition';
import { seminormal } from '../decomposition/seminormal';
import type { Task } from '../decomposition/task';

/** R and the Householder vectors, in SPQR's storage and in their copies. */
const QR_BYTES_PER_ENTRY = 64;

/** The tall A through the Cholesky factor of AᵀA, if A is conditioned well enough for that. */
export function sparseSeminormal(A: CompressedColumns, task: Task): Decomposition | undefined {
  task.report('sparse cholesky');
  const rows = adjoint(A);
  const factor = task.own(new SparseCholesky(rows, 'gram'));
  const D = factor.factorize(rows.values)
    ? seminormal(A, (X) => factor.solve(X), task.tolerance)
    : undefined;
  if (D) return D;
  factor.release();
  // SPQR comes next, and its R is as large as this factor.
  requireMemory('a sparse QR factorization', QR_BYTES_PER_ENTRY * factor.entries);
  return undefined;
}
