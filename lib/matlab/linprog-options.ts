import { describe, misuse } from '../core/errors';
import { MAX_INDEX } from '../core/memory';
import { checkOptions, oneOf, type Rule, type Rules, text } from '../core/options';
import { type LpOptions, lpRules } from '../lp/options';
import { isSkipped } from './values';

/** The options of `linprog`, as a plain object or from `optimoptions`. */
export interface LinprogOptions {
  /** Accepted and not used: the method is always an interior-point one. */
  readonly Algorithm?: string;
  /** Accepted and not used: nothing is printed. */
  readonly Display?: string;
  /** 1000 by default. */
  readonly MaxIterations?: number;
  /** In seconds. */
  readonly MaxTime?: number;
  /** The smaller of the two tolerances is used, but never one above 1e-8. */
  readonly OptimalityTolerance?: number;
  readonly ConstraintTolerance?: number;
  readonly Preprocess?: 'basic' | 'none';
  /** The older name of `MaxIterations`. */
  readonly MaxIter?: number;
  /** The older name of `OptimalityTolerance`. */
  readonly TolFun?: number;
  /** The older name of `ConstraintTolerance`. */
  readonly TolCon?: number;
}

const limit: Rule = {
  expected: 'a number, 0 or more',
  accepts: (value) => typeof value === 'number' && value >= 0,
};

const rules: Rules<LinprogOptions> = {
  Algorithm: text,
  Display: text,
  MaxIterations: limit,
  MaxTime: limit,
  OptimalityTolerance: lpRules.tol,
  ConstraintTolerance: lpRules.tol,
  Preprocess: oneOf(['basic', 'none']),
  MaxIter: limit,
  TolFun: lpRules.tol,
  TolCon: lpRules.tol,
};

/** MATLAB's default ends at a vertex, whatever the tolerance. An inner point is only this near. */
const LOOSEST = 1e-8;

export function toLpOptions(given: unknown): LpOptions {
  const options = (isSkipped(given) ? {} : given) as LinprogOptions;
  checkOptions(options, rules);
  const { OptimalityTolerance, ConstraintTolerance, TolFun, TolCon, MaxTime } = options;
  const tolerances = [OptimalityTolerance, ConstraintTolerance, TolFun, TolCon];
  const steps = options.MaxIterations ?? options.MaxIter;
  return {
    tol: Math.min(LOOSEST, ...tolerances.map((tol) => tol ?? LOOSEST)),
    maxIterations: steps && Math.min(Math.floor(steps), MAX_INDEX),
    timeLimit: MaxTime === Infinity ? undefined : MaxTime,
    presolve: options.Preprocess !== 'none',
  };
}

/**
 * The options of `lsqlin` and `lsqnonneg`. The answer is always exact to rounding and nothing is
 * printed, so only the limit on iterations is used, and only with the `Algorithm` 'active-set'.
 */
export interface LsqlinOptions extends Omit<LinprogOptions, 'MaxTime' | 'Preprocess'> {
  readonly FunctionTolerance?: number;
  readonly StepTolerance?: number;
  readonly TolX?: number;
  readonly LinearSolver?: string;
}

const lsqlinRules: Rules<LsqlinOptions> = {
  Algorithm: text,
  Display: text,
  LinearSolver: text,
  MaxIterations: limit,
  OptimalityTolerance: limit,
  ConstraintTolerance: limit,
  FunctionTolerance: limit,
  StepTolerance: limit,
  MaxIter: limit,
  TolFun: limit,
  TolCon: limit,
  TolX: limit,
};

/** A limit that was meant for an interior point would cut an active-set method short. */
export function toIterationLimit(given: unknown): number | undefined {
  const options = (isSkipped(given) ? {} : given) as LsqlinOptions;
  checkOptions(options, lsqlinRules);
  const steps = options.MaxIterations ?? options.MaxIter;
  if (options.Algorithm !== 'active-set') return undefined;
  return steps && Math.min(Math.floor(steps), MAX_INDEX);
}

/** `optimoptions(solver, 'Name', value, …)`, or the same with older options to start from. */
export function optimoptions(
  base: 'linprog' | 'lsqlin' | LinprogOptions | LsqlinOptions,
  ...pairs: (string | number)[]
): LinprogOptions & LsqlinOptions {
  if (typeof base !== 'object' && base !== 'linprog' && base !== 'lsqlin') {
    throw misuse('ERR_UNSUPPORTED', 'solver', "'linprog' or 'lsqlin'", describe(base));
  }
  // Older options do not say whose they are. Their solver checks them again.
  const known: Record<string, Rule> =
    base === 'linprog' ? rules : base === 'lsqlin' ? lsqlinRules : { ...lsqlinRules, ...rules };
  const names = Object.keys(known);
  const options: Record<string, unknown> = typeof base === 'object' ? { ...base } : {};
  for (let k = 0; k < pairs.length; k += 2) {
    const given = pairs[k];
    const name = typeof given === 'string' ? given : describe(given);
    if (k + 1 === pairs.length) throw misuse('ERR_OPTION', name, 'a value', 'none');
    const match = names.find((rule) => rule.toLowerCase() === name.toLowerCase());
    if (!match) throw misuse('ERR_OPTION', 'options', `only ${names.join(', ')}`, describe(name));
    options[match] = pairs[k + 1];
  }
  checkOptions(options, known);
  return options;
}
