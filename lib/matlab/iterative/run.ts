import { COMPLEX, REAL, type Scalar } from '../../core/complex/scalar';
import { misuse } from '../../core/errors';
import { warn } from '../warnings';
import { Preconditioner } from './preconditioner';
import { type Arguments, type Method, Problem, toTolerance, TurnsComplex } from './problem';
import type { NumericSolution } from './stopping';

type Outcome = [...NumericSolution<unknown>, ...unknown[]];

const REASONS = [
  'the maximum number of iterations was reached',
  'the preconditioner is ill conditioned',
  'the method stagnated',
  'a scalar quantity became too small or too large to continue computing',
  'the preconditioner is not symmetric positive definite',
];

/** What comes before and after every method. */
export function run<Outputs extends Outcome>(
  method: Method,
  args: Arguments,
  solve: (problem: Problem, M: Preconditioner) => Outputs,
): Outputs {
  const settings = args[2];
  if (settings.length > 5) {
    throw misuse('ERR_UNSUPPORTED', method, 'x0 as the last argument', 'more after it');
  }
  const tol = toTolerance(method, settings[0]);
  function attempt(scalar: Scalar): Outputs {
    const problem = new Problem(method, args, tol, scalar);
    const M = new Preconditioner(problem, settings[2], settings[3]);
    try {
      return announced(problem, solve(problem, M));
    } finally {
      M.release();
    }
  }

  try {
    return attempt(REAL);
  } catch (error) {
    if (error instanceof TurnsComplex) return attempt(COMPLEX);
    throw error;
  }
}

/** As in MATLAB, a failure is announced to a caller who takes x and leaves the flag. */
function announced<Outputs extends Outcome>({ method, tol }: Problem, outputs: Outputs): Outputs {
  const [x, flag, relres] = outputs;
  if (flag === 0) return outputs;
  const message =
    `${method} stopped without converging to the desired tolerance ${tol} because ` +
    `${REASONS[flag - 1]}. The iterate returned has relative residual ${relres.toPrecision(2)}.`;
  function* destructure(): Generator<unknown> {
    let seesFlag = false;
    try {
      yield x;
      seesFlag = true;
      yield* outputs.slice(1);
    } finally {
      if (!seesFlag) warn(`ginv:${method}:notConverged`, message);
    }
  }
  return Object.defineProperty(outputs, Symbol.iterator, { value: destructure });
}
