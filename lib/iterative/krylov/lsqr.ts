import { ComplexMatrix } from '../../core/complex/matrix';
import type { AnyVectorLike } from '../../core/complex/vector';
import type { MatrixLike, VectorLike } from '../../core/matrix';
import { combine } from '../../kernels/vectors';
import { type Cycle, solve } from './driver';
import { GolubKahan } from './golub-kahan';
import {
  type AnyOperatorLike,
  type AnyResult,
  type ComplexOptions,
  type DampedOptions,
  dampedRules,
  type IterativeResult,
  type LinearOperator,
} from './interface';
import type { Operator } from './operator';
import { normalWeights } from './preconditioning';
import { LsqrRecurrence } from './recurrences/lsqr';

/** Minimises ‖b − Ax‖ by bidiagonalisation. In exact arithmetic its iterates are those of `cgls`. */
export function lsqr(
  A: MatrixLike | LinearOperator,
  b: VectorLike,
  options?: DampedOptions,
): IterativeResult;
export function lsqr(
  A: AnyOperatorLike,
  b: AnyVectorLike,
  options?: ComplexOptions<DampedOptions>,
): IterativeResult<ComplexMatrix>;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function lsqr(
  A: MatrixLike | LinearOperator,
  b: VectorLike,
  options?: DampedOptions,
): IterativeResult;
export function lsqr(
  A: unknown,
  b: unknown,
  options: ComplexOptions<DampedOptions> = {},
): AnyResult {
  return solve({ name: 'lsqr', rules: dampedRules, prepare }, A, b, options);
}

function prepare(A: Operator, { preconditioner }: ComplexOptions): Cycle {
  const bidiagonal = new GolubKahan(A, normalWeights(A, preconditioner));
  const recurrence = new LsqrRecurrence(bidiagonal);

  return (monitor) => {
    if (!recurrence.start(monitor.r)) return 'breakdown';
    monitor.begin(recurrence.normalResidual, bidiagonal.estimate);
    while (!recurrence.isExhausted) {
      if (!recurrence.advance()) return 'breakdown';
      combine(recurrence.stepLength, recurrence.direction, 1, monitor.x);
      if (!monitor.step(recurrence.normalResidual)) break;
    }
    return 'spent';
  };
}
