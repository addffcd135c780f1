// Fong and Saunders, "LSMR: an iterative algorithm for sparse least-squares problems".
import { ComplexMatrix } from '../../core/complex/matrix';
import { type AnyVectorLike, zeroVector } from '../../core/complex/vector';
import type { MatrixLike, VectorLike } from '../../core/matrix';
import { combine, recurAndStep } from '../../kernels/vectors';
import { type Cycle, solve } from './driver';
import { GolubKahan } from './golub-kahan';
import { hypot } from './hypot';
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

/** Minimises ‖b − Ax‖ by bidiagonalisation, with ‖Aᵀr‖ falling at every step. */
export function lsmr(
  A: MatrixLike | LinearOperator,
  b: VectorLike,
  options?: DampedOptions,
): IterativeResult;
export function lsmr(
  A: AnyOperatorLike,
  b: AnyVectorLike,
  options?: ComplexOptions<DampedOptions>,
): IterativeResult<ComplexMatrix>;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function lsmr(
  A: MatrixLike | LinearOperator,
  b: VectorLike,
  options?: DampedOptions,
): IterativeResult;
export function lsmr(
  A: unknown,
  b: unknown,
  options: ComplexOptions<DampedOptions> = {},
): AnyResult {
  return solve({ name: 'lsmr', rules: dampedRules, prepare }, A, b, options);
}

function prepare(A: Operator, { preconditioner }: ComplexOptions): Cycle {
  const bidiagonal = new GolubKahan(A, normalWeights(A, preconditioner));
  const [h, hBar] = [zeroVector(A.scalar, A.cols), zeroVector(A.scalar, A.cols)];

  return (monitor) => {
    if (!bidiagonal.start(monitor.r)) return 'breakdown';
    let [alphaBar, zetaBar] = [bidiagonal.alpha, bidiagonal.alpha * bidiagonal.beta];
    let [rho, rhoBar, cBar, sBar, theta] = [1, 1, 1, 0, 0];
    monitor.begin(zetaBar, bidiagonal.estimate);
    hBar.fill(0);
    while (bidiagonal.alpha > 0) {
      combine(1 / bidiagonal.alpha, bidiagonal.alphaV, -theta / rho, h);
      if (!bidiagonal.advance()) return 'breakdown';
      const { alpha, beta } = bidiagonal;
      const previousRhos = rho * rhoBar;

      // The first rotation turns the lower bidiagonal matrix into an upper one, R.
      rho = hypot(alphaBar, beta);
      theta = (beta / rho) * alpha;
      alphaBar = (alphaBar / rho) * alpha;

      // The second does the same to Rᵀ.
      const thetaBar = sBar * rho;
      rhoBar = hypot(cBar * rho, theta);
      cBar = (cBar * rho) / rhoBar;
      sBar = theta / rhoBar;
      const zeta = cBar * zetaBar;
      zetaBar *= -sBar;

      const hBarWeight = (-thetaBar * rho) / previousRhos;
      recurAndStep(1, h, 0, h, hBarWeight, hBar, zeta / (rho * rhoBar), monitor.x);
      if (!monitor.step(Math.abs(zetaBar))) break;
    }
    return 'spent';
  };
}
