// MINRES on S·z = c, with S = A, BA or AB.
//
// Where c may lie outside the range of S, its iterates grow along the null space and lose half
// the digits. The Lanczos process then starts from S·c, which keeps z in the range: the MR-II of
// Hanke, "Conjugate gradient type methods for ill-posed problems".
import { ComplexMatrix } from '../../core/complex/matrix';
import { holdsComplex } from '../../core/complex/scalar';
import { type AnyVectorLike, zeroVector } from '../../core/complex/vector';
import { misuse } from '../../core/errors';
import { EPS } from '../../core/floating-point';
import type { MatrixLike, VectorLike } from '../../core/matrix';
import type { AnyPreconditioner } from '../../core/preconditioner';
import { requireSymmetric } from '../../kernels/symmetry';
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
import { type Operator, probe } from './operator';
import { Minres } from './recurrences/minres';
import { leftSystem, plainSystem, rightSystem, type SquareSystem } from './square-system';

/** Minimises ‖b − Ax‖ for a symmetric or Hermitian A, or for any A whose product with B is so. */
export function minres(
  A: MatrixLike | LinearOperator,
  b: VectorLike,
  options?: IterativeOptions,
): IterativeResult;
export function minres(
  A: AnyOperatorLike,
  b: AnyVectorLike,
  options?: ComplexOptions<IterativeOptions>,
): IterativeResult<ComplexMatrix>;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function minres(
  A: MatrixLike | LinearOperator,
  b: VectorLike,
  options?: IterativeOptions,
): IterativeResult;
export function minres(
  A: unknown,
  b: unknown,
  options: ComplexOptions<IterativeOptions> = {},
): AnyResult {
  return solve({ name: 'minres', rules: iterativeRules, prepare }, A, b, options);
}

function prepare(A: Operator, { preconditioner }: ComplexOptions): Cycle {
  const system = symmetricSystem(A, preconditioner);
  const { order, isConsistent } = system;
  const recurrence = new Minres(system, A.cols);
  /** The part of c that the Lanczos vectors so far leave out. */
  const rest = zeroVector(A.scalar, order);
  const first = isConsistent ? rest : zeroVector(A.scalar, order);
  const takeCoefficient = (): number => {
    const along = dot(recurrence.u, rest);
    combine(-along, recurrence.u, 1, rest);
    return along;
  };
  // The residual of an inconsistent system does not vanish, so it predicts nothing.
  const estimate = (): number => (isConsistent ? Math.abs(recurrence.phiBar) : 1);

  return (monitor) => {
    system.rightHandSide(monitor.r, rest);
    if (!isConsistent) system.apply(rest, first);
    if (recurrence.start(first)) return 'breakdown';
    if (recurrence.isInvariant) return 'spent';
    monitor.begin(estimate(), 'indirect');
    recurrence.phiBar = takeCoefficient();
    const halfTheDigits = Math.sqrt(EPS) * monitor.normalResidual;
    for (;;) {
      const halt = recurrence.advance(monitor.x, isConsistent ? undefined : takeCoefficient);
      if (halt) return halt === 'exhausted' ? 'spent' : 'breakdown';
      if (!monitor.step(estimate()) || recurrence.isInvariant) return 'spent';
      // Rounding lets the null space back into the Lanczos vectors. A restart clears it.
      if (monitor.isIdle && monitor.best.normalResidual <= halfTheDigits) return 'spent';
    }
  };
}

function symmetricSystem(A: Operator, preconditioner?: AnyPreconditioner): SquareSystem {
  if (!preconditioner) {
    if (A.matrix) requireSymmetric('A', A.matrix);
    else requireSymmetricProducts(A);
    return plainSystem(A);
  }
  if (preconditioner.symmetricProduct === 'BA') return leftSystem(A, preconditioner);
  if (preconditioner.symmetricProduct === 'AB') return rightSystem(A, preconditioner);
  const got = 'one without, which baGmres and abGmres accept';
  throw misuse('ERR_OPTION', 'options.preconditioner', 'one with a `symmetricProduct`', got);
}

function requireSymmetricProducts(A: Operator): void {
  const expected = `a ${holdsComplex(A) ? 'Hermitian' : 'symmetric'} operator`;
  const refusal = (got: string): Error => misuse('ERR_NOT_SYMMETRIC', 'A', expected, got);
  if (A.rows !== A.cols) throw refusal(`a ${A.rows}×${A.cols} one`);
  const [x, y] = [probe(A.cols, A.scalar), zeroVector(A.scalar, A.rows)];
  const squares = A.times(1, x, 0, y);
  if (A.transposeTimes(-1, x, 1, y) > EPS * squares) throw refusal('one whose two products differ');
}
