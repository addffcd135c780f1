// Hayami, Yin and Ito, "GMRES methods for least squares problems", as section 3.3 of Cui,
// "Approximate generalized inverse preconditioning methods for least squares problems", gives them.
import { ComplexMatrix } from '../../core/complex/matrix';
import type { Scalar } from '../../core/complex/scalar';
import { type AnyVectorLike, zeroVector } from '../../core/complex/vector';
import type { MatrixLike, VectorLike } from '../../core/matrix';
import { memoryLimit } from '../../core/memory';
import { KrylovBasis } from './basis';
import { type Cycle, type Ending, solve } from './driver';
import {
  type AnyOperatorLike,
  type AnyResult,
  type ComplexOptions,
  type GmresOptions,
  gmresRules,
  type IterativeResult,
  type LinearOperator,
} from './interface';
import type { Monitor } from './monitor';
import type { Operator } from './operator';
import { GmresCycle } from './recurrences/gmres';
import { leftSystem, rightSystem } from './square-system';

const MOST_BASIS_BYTES = 2 ** 29;

/** Minimises ‖b − Ax‖ by GMRES on BA·x = B·b. Its basis has n rows, which suits a tall A. */
export function baGmres(
  A: MatrixLike | LinearOperator,
  b: VectorLike,
  options?: GmresOptions,
): IterativeResult;
export function baGmres(
  A: AnyOperatorLike,
  b: AnyVectorLike,
  options?: ComplexOptions<GmresOptions>,
): IterativeResult<ComplexMatrix>;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function baGmres(
  A: MatrixLike | LinearOperator,
  b: VectorLike,
  options?: GmresOptions,
): IterativeResult;
export function baGmres(
  A: unknown,
  b: unknown,
  options: ComplexOptions<GmresOptions> = {},
): AnyResult {
  return solve(
    { name: 'baGmres', rules: gmresRules, prepare: prepare.bind(null, 'BA') },
    A,
    b,
    options,
  );
}

/** Minimises ‖b − Ax‖ by GMRES on AB·z = b, with x = B·z. It suits a wide A and a consistent b. */
export function abGmres(
  A: MatrixLike | LinearOperator,
  b: VectorLike,
  options?: GmresOptions,
): IterativeResult;
export function abGmres(
  A: AnyOperatorLike,
  b: AnyVectorLike,
  options?: ComplexOptions<GmresOptions>,
): IterativeResult<ComplexMatrix>;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function abGmres(
  A: MatrixLike | LinearOperator,
  b: VectorLike,
  options?: GmresOptions,
): IterativeResult;
export function abGmres(
  A: unknown,
  b: unknown,
  options: ComplexOptions<GmresOptions> = {},
): AnyResult {
  return solve(
    { name: 'abGmres', rules: gmresRules, prepare: prepare.bind(null, 'AB') },
    A,
    b,
    options,
  );
}

/** The steps that fit in memory, when each keeps `entries` numbers and a column of the triangle. */
function affordableSteps(entries: number, { width }: Scalar): number {
  const room = Math.min(MOST_BASIS_BYTES, memoryLimit() / 4) / (8 * width);
  // The root of k² + k·entries = room.
  return Math.max(4, Math.floor((2 * room) / (entries + Math.sqrt(entries ** 2 + 4 * room))));
}

function prepare(product: 'BA' | 'AB', A: Operator, options: ComplexOptions<GmresOptions>): Cycle {
  const { preconditioner, restart = Infinity } = options;
  const isLeft = product === 'BA';
  const system = (isLeft ? leftSystem : rightSystem)(A, preconditioner);
  const { order, scalar } = system;
  const capacity = Math.min(
    restart,
    order,
    affordableSteps(isLeft ? order : order + A.cols, scalar),
  );
  // Keeping Z = B·V spares each check a product with B, and x the rounding errors of one.
  const Z = isLeft ? undefined : new KrylovBasis(capacity, scalar);
  const apply = (v: Float64Array, out: Float64Array): boolean => {
    const direction = system.apply(v, out);
    Z?.push(direction);
    return true;
  };
  const cycle = new GmresCycle(apply, order, capacity, scalar);
  const { H } = cycle;
  const [c, x0] = [zeroVector(scalar, order), zeroVector(scalar, A.cols)];

  function iterate(monitor: Monitor, formX: () => void): Ending {
    system.rightHandSide(monitor.r, c);
    cycle.start(c);
    if (!(H.residualNorm > 0 && H.residualNorm < Infinity)) return 'breakdown';
    monitor.begin(H.residualNorm, isLeft && !preconditioner ? 'exact' : 'costly');
    while (H.cols < capacity) {
      if (cycle.advance()) return 'breakdown';
      if (!monitor.step(H.residualNorm, formX) || cycle.isInvariant) return 'spent';
      // As H nears singularity y grows, until the residual that it promises is only rounding.
      if (H.residualNorm <= H.noise && monitor.idleSteps >= 10) return 'spent';
    }
    return capacity === order ? 'spent' : 'full';
  }

  return (monitor) => {
    const formX = (): void => {
      monitor.x.set(x0);
      cycle.addSolution(monitor.x, Z);
    };
    x0.set(monitor.x);
    Z?.clear();
    const ending = iterate(monitor, formX);
    if (!monitor.status) formX();
    return ending;
  };
}
