// Hayami, Yin and Ito, "GMRES methods for least squares problems", as section 3.3 of Cui,
// "Approximate generalized inverse preconditioning methods for least squares problems", gives them.
import { EPS } from '../../core/floating-point';
import type { MatrixLike, VectorLike } from '../../core/matrix';
import { memoryLimit } from '../../core/memory';
import { combine, norm } from '../../kernels/vectors';
import { Basis } from './basis';
import { type Cycle, type Ending, solve } from './driver';
import { HessenbergProblem } from './hessenberg';
import {
  type GmresOptions,
  gmresRules,
  type IterativeResult,
  type LinearOperator,
} from './interface';
import type { Monitor } from './monitor';
import type { Operator } from './operator';
import { leftSystem, rightSystem } from './square-system';

const MOST_BASIS_BYTES = 2 ** 29;

/** Minimises ‖b − Ax‖ by GMRES on BA·x = B·b. Its basis has n rows, which suits a tall A. */
export function baGmres(
  A: MatrixLike | LinearOperator,
  b: VectorLike,
  options: GmresOptions = {},
): IterativeResult {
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
  options: GmresOptions = {},
): IterativeResult {
  return solve(
    { name: 'abGmres', rules: gmresRules, prepare: prepare.bind(null, 'AB') },
    A,
    b,
    options,
  );
}

/** The steps that fit in memory, when each keeps `entries` numbers and a column of the triangle. */
function affordableSteps(entries: number): number {
  const room = Math.min(MOST_BASIS_BYTES, memoryLimit() / 4) / 8;
  // The root of k² + k·entries = room.
  return Math.max(4, Math.floor((2 * room) / (entries + Math.sqrt(entries ** 2 + 4 * room))));
}

function prepare(product: 'BA' | 'AB', A: Operator, options: GmresOptions): Cycle {
  const { preconditioner, restart = Infinity } = options;
  const isLeft = product === 'BA';
  const system = (isLeft ? leftSystem : rightSystem)(A, preconditioner);
  const { order } = system;
  const capacity = Math.min(restart, order, affordableSteps(isLeft ? order : order + A.cols));
  const V = new Basis(capacity);
  // Keeping Z = B·V spares each check a product with B, and x the rounding errors of one.
  const Z = isLeft ? V : new Basis(capacity);
  const H = new HessenbergProblem(capacity);
  const [v, w] = [new Float64Array(order), new Float64Array(order)];
  const h = new Float64Array(capacity);
  const x0 = new Float64Array(A.cols);

  function arnoldi(monitor: Monitor, formX: () => void): Ending {
    system.rightHandSide(monitor.r, w);
    let length = norm(w);
    H.reset(length);
    if (!(length > 0 && length < Infinity)) return 'breakdown';
    monitor.begin(length, isLeft && !preconditioner ? 'exact' : 'costly');
    while (H.cols < capacity) {
      combine(1 / length, w, 0, v);
      V.push(v);
      const direction = system.apply(v, w);
      if (!isLeft) Z.push(direction);
      const columnNorm = norm(w);
      V.orthogonalize(w, h);
      length = norm(w);
      if (!Number.isFinite(length) || !H.append(h, length, columnNorm)) return 'breakdown';
      if (!monitor.step(H.residualNorm, formX)) return 'spent';
      const isInvariant = length <= EPS * columnNorm;
      // As H nears singularity y grows, until the residual that it promises is only rounding.
      if (isInvariant || (H.residualNorm <= H.noise && monitor.idleSteps >= 10)) return 'spent';
    }
    return capacity === order ? 'spent' : 'full';
  }

  return (monitor) => {
    const formX = (): void => {
      monitor.x.set(x0);
      Z.addCombination(monitor.x, H.solve(), H.cols);
    };
    x0.set(monitor.x);
    V.clear();
    Z.clear();
    const ending = arnoldi(monitor, formX);
    if (!monitor.status) formX();
    return ending;
  };
}
