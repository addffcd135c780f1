// The paper's solvers Aasen and PSD3, which differ only in the congruence A = C·T·Cᵀ. The null basis
// is Y = C⁻ᵀPFᵀ, and the solve of section 6 is the projection, C⁻¹, T's inverse, C⁻ᵀ, the projection.
import type { Operand } from '../../core/operand';
import type { Decomposition } from '../decomposition/decomposition';
import type { Task } from '../decomposition/task';
import type { Congruence } from '../../kernels/dense/tridiagonal';
import { complete, isAffordable } from './null-space';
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
    const D = complete(
      A,
      {
        candidates: C.backward(T.nullBasis()),
        solve: (B) => C.backward(T.solve(C.forward(B))),
        root: () => C.backward(T.root()),
      },
      task,
    );
    if (D) return D;
  }
  return undefined;
}
