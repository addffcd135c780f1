// One factorization of A + δI, with δ at rounding level. Its small pivots count the null vectors,
// its inverse magnifies them by 1/δ, and away from them that inverse is A's.
import { matrixOf, setEntry } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { EPS } from '../../core/floating-point';
import { diagonalOf } from '../../core/operand';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { orthonormalize } from '../../kernels/dense/qr';
import { SparseCholesky } from '../../kernels/sparse/cholesky';
import type { Decomposition } from '../decomposition/decomposition';
import type { Task } from '../decomposition/task';
import { complete, isAffordable } from './null-space';

/** A null vector y leaves the pivot δ‖y‖², well under this share of its diagonal entry. */
const SUSPECT = 1e-6;

export function sparseCholesky(A: CompressedColumns, task: Task): Decomposition | undefined {
  const factor = task.own(new SparseCholesky(A, 'symmetric'));
  const D = fromShifted(A, factor, task);
  if (!D) factor.release();
  return D;
}

function fromShifted(
  A: CompressedColumns,
  factor: SparseCholesky,
  task: Task,
): Decomposition | undefined {
  const { tolerance } = task;
  const shifts = [Math.min(8 * EPS * tolerance.norm, tolerance.least), 2 * tolerance.least];
  if (!shifts.some((shift) => factor.factorize(A.values, shift))) return undefined;

  const diagonal = diagonalOf(A);
  const suspects: number[] = [];
  factor.pivots().forEach((pivot, j) => {
    if (pivot <= Math.max(SUSPECT * diagonal[j], 4 * tolerance.least)) suspects.push(j);
  });
  if (!isAffordable(A, suspects.length)) return undefined;
  const start = matrixOf(scalarOf(A), A.rows, suspects.length);
  suspects.forEach((j, k) => setEntry(start, j, k, 1));
  const candidates = factor.solve(orthonormalize(factor.solve(start)));
  return complete(A, { candidates, solve: (B) => factor.solve(B.clone()), isComplete: true }, task);
}
