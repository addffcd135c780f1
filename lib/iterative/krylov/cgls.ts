// Hestenes and Stiefel, "Methods of conjugate gradients for solving linear systems", in the form of
// Algorithms 3.2.1 and 3.2.2 of Cui, "Approximate generalized inverse preconditioning methods for
// least squares problems". An M on the side of the rows weights the residual: AᵀMA·x = AᵀM·b.
import { ComplexMatrix } from '../../core/complex/matrix';
import { type AnyVectorLike, zeroVector } from '../../core/complex/vector';
import type { MatrixLike, VectorLike } from '../../core/matrix';
import { combine, dot } from '../../kernels/vectors';
import { type Cycle, solve } from './driver';
import {
  type AnyOperatorLike,
  type AnyResult,
  type ComplexOptions,
  type IterativeOptions,
  type IterativeResult,
  iterativeRules,
  type LinearOperator,
} from './interface';
import type { Operator } from './operator';
import { normalWeights } from './preconditioning';

/** Minimises ‖b − Ax‖ by conjugate gradients on the normal equations, which are never formed. */
export function cgls(
  A: MatrixLike | LinearOperator,
  b: VectorLike,
  options?: IterativeOptions,
): IterativeResult;
export function cgls(
  A: AnyOperatorLike,
  b: AnyVectorLike,
  options?: ComplexOptions<IterativeOptions>,
): IterativeResult<ComplexMatrix>;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function cgls(
  A: MatrixLike | LinearOperator,
  b: VectorLike,
  options?: IterativeOptions,
): IterativeResult;
export function cgls(
  A: unknown,
  b: unknown,
  options: ComplexOptions<IterativeOptions> = {},
): AnyResult {
  return solve({ name: 'cgls', rules: iterativeRules, prepare }, A, b, options);
}

function prepare(A: Operator, { preconditioner }: ComplexOptions): Cycle {
  const M = normalWeights(A, preconditioner);
  const [r, q] = [zeroVector(A.scalar, A.rows), zeroVector(A.scalar, A.rows)];
  const [s, p] = [zeroVector(A.scalar, A.cols), zeroVector(A.scalar, A.cols)];
  const Mq = M.rows ? zeroVector(A.scalar, A.rows) : q;
  const Ms = M.columns ? zeroVector(A.scalar, A.cols) : s;

  return (monitor) => {
    // With a weight on the rows, r stands for M·r throughout.
    if (M.rows) M.rows(monitor.r, r);
    else r.set(monitor.r);
    let ss = A.transposeTimes(1, r, 0, s);
    monitor.begin(Math.sqrt(ss), M.rows ? 'indirect' : 'exact');
    let previousGamma = Infinity;
    do {
      M.columns?.(s, Ms);
      const gamma = M.columns ? dot(s, Ms) : ss;
      combine(1, Ms, gamma / previousGamma, p);
      const qq = A.times(1, p, 0, q);
      M.rows?.(q, Mq);
      const alpha = gamma / (M.rows ? dot(q, Mq) : qq);
      if (gamma === 0) return 'spent';
      if (!(alpha > 0 && alpha < Infinity)) return 'breakdown';
      combine(alpha, p, 1, monitor.x);
      combine(-alpha, Mq, 1, r);
      ss = A.transposeTimes(1, r, 0, s);
      previousGamma = gamma;
    } while (monitor.step(Math.sqrt(ss)));
    return 'spent';
  };
}
