// Paige and Saunders, "Solution of sparse indefinite systems of linear equations", for S·z = c with
// S = A, BA or AB.
//
// Where c may lie outside the range of S, their iterates grow along the null space and lose half
// the digits. The Lanczos process then starts from S·c, which keeps z in the range: the MR-II of
// Hanke, "Conjugate gradient type methods for ill-posed problems".
import { misuse } from '../../core/errors';
import { EPS } from '../../core/floating-point';
import type { MatrixLike, VectorLike } from '../../core/matrix';
import type { Preconditioner } from '../../core/preconditioner';
import { requireSymmetric } from '../../kernels/symmetry';
import { combine, dot, norm, recurAndStep } from '../../kernels/vectors';
import { type Cycle, solve } from './driver';
import { hypot } from './hypot';
import {
  type IterativeOptions,
  type IterativeResult,
  iterativeRules,
  type LinearOperator,
} from './interface';
import { type Operator, probe } from './operator';
import { leftSystem, plainSystem, rightSystem, type SquareSystem } from './square-system';

/** Minimises ‖b − Ax‖ for a symmetric A, or for any A whose product with B is symmetric. */
export function minres(
  A: MatrixLike | LinearOperator,
  b: VectorLike,
  options: IterativeOptions = {},
): IterativeResult {
  return solve({ name: 'minres', rules: iterativeRules, prepare }, A, b, options);
}

function prepare(A: Operator, { preconditioner }: IterativeOptions): Cycle {
  const system = symmetricSystem(A, preconditioner);
  const { order, isConsistent } = system;
  let [v, previousV] = [new Float64Array(order), new Float64Array(order)];
  let [w, previousW] = [new Float64Array(A.cols), new Float64Array(A.cols)];
  const image = new Float64Array(order);
  /** The part of c that the Lanczos vectors so far leave out. */
  const rest = new Float64Array(order);
  const takeCoefficient = (): number => {
    const along = dot(v, rest);
    combine(-along, v, 1, rest);
    return along;
  };

  return (monitor) => {
    system.rightHandSide(monitor.r, rest);
    if (isConsistent) v.set(rest);
    else system.apply(rest, v);
    const length = norm(v);
    if (!(length > 0 && length < Infinity)) return length === 0 ? 'spent' : 'breakdown';
    combine(1 / length, v, 0, v);
    let phiBar = takeCoefficient();
    // The residual of an inconsistent system does not vanish, so it predicts nothing.
    monitor.begin(isConsistent ? length : 1, 'indirect');
    const halfTheDigits = Math.sqrt(EPS) * monitor.normalResidual;
    let [beta, normT, c, s, deltaBar, epsilon] = [0, 0, 1, 0, 0, 0];
    w.fill(0);
    previousW.fill(0);
    for (;;) {
      // Lanczos: β·vₖ₊₁ = S·vₖ − α·vₖ − β·vₖ₋₁, written over vₖ₋₁.
      const direction = system.apply(v, image);
      combine(1, image, -beta, previousV);
      const alpha = dot(v, previousV);
      combine(-alpha, v, 1, previousV);
      beta = norm(previousV);
      normT = Math.max(normT, hypot(alpha, beta));
      if (!Number.isFinite(normT)) return 'breakdown';
      const isLast = beta <= 10 * EPS * normT;
      const nextV = previousV;
      previousV = v;
      v = nextV;
      combine(isLast ? 0 : 1 / beta, v, 0, v);

      // The new column of the tridiagonal matrix, rotated to (ε, δ, γ, 0).
      const delta = c * deltaBar + s * alpha;
      const gammaBar = c * alpha - s * deltaBar;
      const gamma = hypot(gammaBar, beta);
      if (gamma <= 10 * EPS * normT) return 'spent';
      const nextEpsilon = s * beta;
      deltaBar = c * beta;
      c = gammaBar / gamma;
      s = beta / gamma;
      const along = isConsistent ? 0 : takeCoefficient();
      const phi = c * phiBar + s * along;
      phiBar = c * along - s * phiBar;

      const nextW = previousW;
      recurAndStep(
        1 / gamma,
        direction,
        -delta / gamma,
        w,
        -epsilon / gamma,
        nextW,
        phi,
        monitor.x,
      );
      previousW = w;
      w = nextW;
      epsilon = nextEpsilon;
      if (!monitor.step(isConsistent ? Math.abs(phiBar) : 1) || isLast) return 'spent';
      // Rounding lets the null space back into the Lanczos vectors. A restart clears it.
      if (monitor.isIdle && monitor.best.normalResidual <= halfTheDigits) return 'spent';
    }
  };
}

function symmetricSystem(A: Operator, preconditioner?: Preconditioner): SquareSystem {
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
  const refusal = (got: string): Error =>
    misuse('ERR_NOT_SYMMETRIC', 'A', 'a symmetric operator', got);
  if (A.rows !== A.cols) throw refusal(`a ${A.rows}×${A.cols} one`);
  const [x, y] = [probe(A.cols), new Float64Array(A.rows)];
  const squares = A.times(1, x, 0, y);
  if (A.transposeTimes(-1, x, 1, y) > EPS * squares) throw refusal('one whose two products differ');
}
