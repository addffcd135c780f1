import { EPS } from '../../core/floating-point';
import type { Matrix } from '../../core/matrix';
import { CgRecurrence } from '../../iterative/krylov/recurrences/cg';
import { MinresRecurrence } from '../../iterative/krylov/recurrences/minres';
import type { Recurrence } from '../../iterative/krylov/recurrences/recurrence';
import { combine, norm } from '../../kernels/vectors';
import type { Numeric, Value } from '../values';
import {
  type Handle,
  type NumericHandle,
  type NumericSettings,
  type Problem,
  type Settings,
  toCount,
} from './problem';
import { run } from './run';
import {
  type Flag,
  FLAG_OF,
  fruitlessSteps,
  type NumericSolution,
  patience,
  type Solution,
  Stagnation,
} from './stopping';

/**
 * `[x, flag, relres, iter, resvec] = pcg(A, b, tol, maxit, M1, M2, x0)`: conjugate gradients for a
 * positive definite A, by default to 1e-6 in at most min(n, 20) steps.
 */
export function pcg(A: Value | Handle, b: Value, ...settings: Settings): Solution;
export function pcg(
  A: Numeric | NumericHandle,
  b: Numeric,
  ...settings: NumericSettings
): NumericSolution;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function pcg(A: Value | Handle, b: Value, ...settings: Settings): Solution;
export function pcg(
  A: Numeric | NumericHandle,
  b: Numeric,
  ...settings: NumericSettings
): NumericSolution {
  return run('pcg', [A, b, settings], (problem, M) =>
    iterate(problem, new CgRecurrence(problem.A, M.solve, firstResidual(problem)), settings),
  );
}

/**
 * `[x, flag, relres, iter, resvec, resveccg] = minres(A, b, tol, maxit, M1, M2, x0)`: for a
 * symmetric or Hermitian A, by default to 1e-6 in at most min(n, 20) steps.
 */
export function minres(
  A: Value | Handle,
  b: Value,
  ...settings: Settings
): [...Solution, resveccg: Matrix];
export function minres(
  A: Numeric | NumericHandle,
  b: Numeric,
  ...settings: NumericSettings
): [...NumericSolution, resveccg: Matrix];
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function minres(
  A: Value | Handle,
  b: Value,
  ...settings: Settings
): [...Solution, resveccg: Matrix];
export function minres(
  A: Numeric | NumericHandle,
  b: Numeric,
  ...settings: NumericSettings
): [...NumericSolution, resveccg: Matrix] {
  return run('minres', [A, b, settings], (problem, M) => {
    const recurrence = new MinresRecurrence(problem.A, M.solve, firstResidual(problem));
    return [...iterate(problem, recurrence, settings), problem.history(recurrence.cgResidualNorms)];
  });
}

/** The share of a residual that may be rounding before the recurrence is checked. */
const TRUSTED_SHARE = 1e-6;

function firstResidual(problem: Problem): Float64Array {
  const r = new Float64Array(problem.b.length);
  problem.residual(problem.x, r);
  return r;
}

/** Steps until ‖b − Ax‖ ≤ tol·‖b‖. On failure x is the iterate of least residual. */
function iterate(
  problem: Problem,
  recurrence: Recurrence,
  settings: NumericSettings,
): NumericSolution {
  const { x, normB } = problem;
  const order = problem.A.cols;
  const maxit = toCount('maxit', settings[1], 0, Math.min(order, 20));
  const goal = problem.tol * normB;
  const r = new Float64Array(x.length);
  const resvec = [problem.residual(x, r)];
  const best = { x: x.slice(), iter: 0, residualNorm: resvec[0] };
  const stagnation = new Stagnation();
  let misses = 0;
  /** The largest ‖A‖·‖x‖/‖b‖ so far, a lower bound of cond(A). */
  let growth = 0;
  let flag: Flag = resvec[0] <= goal ? 0 : 1;

  while (flag === 1 && resvec.length <= maxit) {
    const halt = recurrence.advance();
    if (halt) {
      flag = FLAG_OF[halt];
      break;
    }
    const { stepLength, direction, residual } = recurrence;
    const isStuck = stagnation.after(Math.abs(stepLength) * norm(direction), norm(x));
    combine(stepLength, direction, 1, x);
    growth = Math.max(growth, (problem.A.norm * norm(x)) / normB);
    let residualNorm = norm(residual);
    if (residualNorm <= goal || isStuck || misses > 0) {
      // Rounding parts the recurrence's residual from the true one, which alone decides.
      residualNorm = problem.residual(x, residual);
      if (residualNorm <= goal) flag = 0;
      else if (++misses >= patience(order, maxit)) flag = 3;
    }
    if (residualNorm < best.residualNorm) {
      // Where there is no solution x grows, and MINRES parts from the true residual by ε·cond².
      const isDoubtful = EPS * growth ** 2 * normB > TRUSTED_SHARE * residualNorm;
      if (isDoubtful) residualNorm = problem.residual(x, r);
      if (residualNorm < best.residualNorm) {
        best.x.set(x);
        [best.iter, best.residualNorm] = [resvec.length, residualNorm];
      }
    }
    resvec.push(residualNorm);
    if (flag === 1 && resvec.length - best.iter > fruitlessSteps(order)) flag = 3;
  }

  const [last, least] = [problem.residual(x, r), problem.residual(best.x, r)];
  const [chosen, iter, residualNorm] =
    flag === 0 || last < least ? [x, resvec.length - 1, last] : [best.x, best.iter, least];
  const relres = normB && residualNorm / normB;
  return [problem.solution(chosen), flag, relres, iter, problem.history(resvec)];
}
