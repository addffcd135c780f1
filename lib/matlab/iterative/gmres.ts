import { EPS } from '../../core/floating-point';
import { GmresCycle } from '../../iterative/krylov/recurrences/gmres';
import type { Solve } from '../../iterative/krylov/recurrences/recurrence';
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
import { type Flag, FLAG_OF, type NumericSolution, patience, type Solution } from './stopping';

type Iteration = [outer: number, inner: number];
type Limits = [cycles: number, steps: number];

/**
 * `[x, flag, relres, iter, resvec] = gmres(A, b, restart, tol, maxit, M1, M2, x0)`. `maxit` counts
 * cycles of `restart` steps, or single steps if there is no restart; by default at most 10. The
 * residuals are those of M⁻¹A·x = M⁻¹b.
 */
export function gmres(
  A: Value | Handle,
  b: Value,
  restart?: Value,
  ...settings: Settings
): Solution<Iteration>;
export function gmres(
  A: Numeric | NumericHandle,
  b: Numeric,
  restart?: Value,
  ...settings: NumericSettings
): NumericSolution<Iteration>;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function gmres(
  A: Value | Handle,
  b: Value,
  restart?: Value,
  ...settings: Settings
): Solution<Iteration>;
export function gmres(
  A: Numeric | NumericHandle,
  b: Numeric,
  restart?: Value,
  ...settings: NumericSettings
): NumericSolution<Iteration> {
  return run('gmres', [A, b, settings], (problem, M) =>
    solve(problem, M, limits(problem.A.cols, restart, settings[1])),
  );
}

function solve(
  problem: Problem,
  M: Preconditioner,
  [cycles, steps]: Limits,
): NumericSolution<Iteration> {
  const { x: start, tol, normB } = problem;
  const [r, z, x] = [start.slice(), start.slice(), start.slice()];
  const firstNorm = problem.residual(x, r);
  const unchanged = (flag: Flag): NumericSolution<Iteration> => {
    const [relres, resvec] = [normB && firstNorm / normB, problem.history([firstNorm])];
    return [problem.solution(x), flag, relres, [0, 0], resvec];
  };
  if (firstNorm <= tol * normB) return unchanged(0);
  const reference = M.solve(problem.b, z) ? norm(z) : 0;
  if (reference === 0 || !M.solve(r, z)) return unchanged(2);

  const image = new Float64Array(x.length);
  const apply: Solve = (v, out) => {
    problem.A.times(1, v, 0, image);
    return M.solve(image, out);
  };
  const cycle = new GmresCycle(apply, problem.A.cols, steps, problem.A.scalar);
  const resvec = [norm(z)];
  const best = { x: x.slice(), iter: [0, 0] as Iteration, residualNorm: resvec[0] };
  const isSmall = (residualNorm: number): boolean => residualNorm <= tol * reference;
  let misses = 0;

  /** Forms x and its true residual z, and says how the run ends if it ends here. */
  function examine(iter: Iteration, next: 'step' | 'restart'): Flag | undefined {
    cycle.addSolution(x.fill(0));
    const isIdle = norm(x) <= EPS * norm(start);
    combine(1, start, 1, x);
    problem.residual(x, r);
    if (!M.solve(r, z)) return 2;
    const residualNorm = (resvec[resvec.length - 1] = norm(z));
    if (residualNorm < best.residualNorm) Object.assign(best, { x: x.slice(), iter, residualNorm });
    if (isSmall(residualNorm)) return 0;
    if (isSmall(cycle.residualNorm) && ++misses >= patience(problem.A.cols, cycles * steps))
      return 3;
    const hasNextCycle = iter[0] < cycles;
    if (next === 'restart' && hasNextCycle && isIdle) return 3;
    return cycle.isInvariant && !hasNextCycle && iter[1] < steps ? 3 : undefined;
  }

  function iterate(): Flag {
    if (isSmall(resvec[0])) return 0;
    for (let outer = 1; outer <= cycles && steps > 0; outer++) {
      start.set(x);
      cycle.start(z);
      for (let inner = 1; inner <= steps && !cycle.isInvariant; inner++) {
        const halt = cycle.advance();
        if (halt) return inner > 1 && examine([outer, inner - 1], 'step') === 0 ? 0 : FLAG_OF[halt];
        resvec.push(cycle.residualNorm);
        const isLast = inner === steps || cycle.isInvariant;
        if (!isLast && !isSmall(cycle.residualNorm)) continue;
        const flag = examine([outer, inner], isLast ? 'restart' : 'step');
        if (flag !== undefined) return flag;
      }
    }
    return 1;
  }

  const flag = iterate();
  const [relres, history] = [best.residualNorm / reference, problem.history(resvec, M.exponent)];
  return [problem.solution(best.x), flag, relres, best.iter, history];
}

function limits(order: number, restart: unknown, maxit: unknown): Limits {
  const length = toCount('restart', restart, 1, order);
  if (length === order) {
    return [1, Math.min(order, toCount('maxit', maxit, 0, 10))];
  }
  const steps = Math.min(length, order);
  return [toCount('maxit', maxit, 0, Math.min(Math.ceil(order / steps), 10)), steps];
}
