// Hartmann and Hartwig's solvers Aasen and PSD3 (section 7.1), which here differ only in the
// congruence A = C·T·Cᵀ. Their PSD3 has a "trisparse" solve in place of the projection.
import { promoted } from '../../core/complex/parts';
import { scalarOf } from '../../core/complex/scalar';
import type { Operand } from '../../core/operand';
import type { Congruence } from '../../kernels/dense/tridiagonal';
import type { Decomposition } from '../decomposition/decomposition';
import type { Task } from '../decomposition/task';
import { complete, isAffordable } from './null-space';
import { generalizedInverse } from './schur-complement';
import { TridiagonalLdl } from './tridiagonal-ldl';

/** Pivots up to this share of ‖A‖ are candidates. C can magnify a null pivot, hence the retries. */
const SUSPECT = [1e-8, 1e-5, 1e-3];

export function throughTridiagonal(
  A: Operand,
  C: Congruence,
  task: Task,
): Decomposition | undefined {
  let tried = -1;
  for (const share of SUSPECT) {
    const T = new TridiagonalLdl(C.diagonal, C.beside, share * task.tolerance.norm);
    if (T.leftOver.length === tried) continue;
    tried = T.leftOver.length;
    if (!isAffordable(A, tried)) return undefined;
    const Y = C.backward(promoted(T.nullBasis(), scalarOf(A)));
    const D = complete(A, { ...generalizedInverse(C, T, scalarOf(A)), candidates: Y }, task);
    if (D) return D;
  }
  return undefined;
}
