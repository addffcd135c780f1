import { zeroVector } from '../../core/complex/vector';
import type { Matrix } from '../../core/matrix';
import { GolubKahan } from '../../iterative/krylov/golub-kahan';
import type { Operator } from '../../iterative/krylov/operator';
import { LsqrRecurrence } from '../../iterative/krylov/recurrences/lsqr';
import { combine, norm } from '../../kernels/vectors';
import type { Numeric, Value } from '../values';
import type { Preconditioner } from './preconditioner';
import {
  type Handle,
  type NumericHandle,
  type NumericSettings,
  type Problem,
  type Settings,
  toCount,
} from './problem';
import { run } from './run';
import { type Flag, type NumericSolution, type Solution, Stagnation } from './stopping';

/**
 * `[x, flag, relres, iter, resvec, lsvec] = lsqr(A, b, tol, maxit, M1, M2, x0)`: least squares, by
 * default to 1e-6 in at most min(m, n, 20) steps. It has converged when ‖r‖ ≤ tol·‖b‖, or when
 * ‖Bᵀr‖ ≤ tol·‖B‖_F·‖r‖ for B = A·M⁻¹.
 */
export function lsqr(
  A: Value | Handle,
  b: Value,
  ...settings: Settings
): [...Solution, lsvec: Matrix];
export function lsqr(
  A: Numeric | NumericHandle,
  b: Numeric,
  ...settings: NumericSettings
): [...NumericSolution, lsvec: Matrix];
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function lsqr(
  A: Value | Handle,
  b: Value,
  ...settings: Settings
): [...Solution, lsvec: Matrix];
export function lsqr(
  A: Numeric | NumericHandle,
  b: Numeric,
  ...settings: NumericSettings
): [...NumericSolution, lsvec: Matrix] {
  return run('lsqr', [A, b, settings], (problem, M) => solve(problem, M, settings));
}

function solve(
  problem: Problem,
  M: Preconditioner,
  settings: NumericSettings,
): [...NumericSolution, Matrix] {
  const { x, tol, normB } = problem;
  const maxit = toCount('maxit', settings[1], 0, Math.min(problem.A.rows, problem.A.cols, 20));
  const recurrence = new LsqrRecurrence(new GolubKahan(preconditioned(problem.A, M), {}));
  const r = new Float64Array(problem.b.length);
  const resvec = [problem.residual(x, r)];
  const lsvec: number[] = [];
  /** M·(x − x₀) */
  const y = new Float64Array(x.length);

  function iterate(): Flag {
    const stagnation = new Stagnation();
    if (resvec[0] <= tol * normB) return 0;
    if (!recurrence.start(r)) return M.hasFailed ? 2 : 4;
    for (let iter = 0; ; iter++) {
      const { residualNorm, normalResidual, isExhausted } = recurrence;
      const isSolved = residualNorm <= tol * normB || isExhausted;
      // As in MATLAB, an iterate is judged by the estimate of ‖B‖_F from the step after it.
      const isBroken = !isSolved && iter < maxit && !recurrence.advance();
      const scaledError = normalResidual && normalResidual / recurrence.frobeniusNorm;
      if (iter > 0) lsvec.push(scaledError);
      if (isSolved || scaledError <= tol * residualNorm) return 0;
      if (isBroken) return M.hasFailed ? 2 : 4;
      if (iter === maxit) return 1;
      const { stepLength, direction } = recurrence;
      if (stagnation.after(Math.abs(stepLength) * norm(direction), norm(y))) return 3;
      combine(stepLength, direction, 1, y);
      resvec.push(recurrence.residualNorm);
    }
  }

  let flag = iterate();
  const correction = new Float64Array(x.length);
  if (lsvec.length > 0 && !M.solve(y, correction)) flag = 2;
  else combine(1, correction, 1, x);
  const relres = normB && problem.residual(x, r) / normB;
  const histories = [problem.history(resvec), problem.history(lsvec)] as const;
  return [problem.solution(x), flag, relres, lsvec.length, ...histories];
}

/** A·M⁻¹ */
function preconditioned(A: Operator, M: Preconditioner): Operator {
  if (M.isIdentity) return A;
  const [first, second] = [zeroVector(A.scalar, A.cols), zeroVector(A.scalar, A.cols)];
  return {
    ...A,
    times: (alpha, x, beta, y) => (M.solve(x, first) ? A.times(alpha, first, beta, y) : NaN),
    transposeTimes(alpha, x, beta, y) {
      A.transposeTimes(1, x, 0, first);
      if (!M.solveTransposed(first, second)) return NaN;
      combine(alpha, second, beta, y);
      return norm(y) ** 2;
    },
  };
}
