import { isList } from '../core/checks';
import { misuse } from '../core/errors';
import type { VectorLike } from '../core/matrix';
import { callback, flag, nonNegative, oneOf, type Rules, wholeFrom } from '../core/options';
import type { OnProgress } from '../core/progress';
import type { ToleranceChoice } from '../direct/decomposition/tolerance';
import type { Scale } from './units';

const SEMIDEFINITE = ['cholesky', 'aasen', 'tridiagonal'] as const;
export const METHODS = ['auto', 'svd', 'gesvd', 'qr', 'cod', 'lu', ...SEMIDEFINITE] as const;

export const LSTSQ_METHODS = [...METHODS, 'iterative'] as const;
export const SOLVERS = ['ba-gmres', 'ab-gmres', 'cgls', 'lsqr', 'lsmr', 'minres'] as const;
export const PRECONDITIONERS = ['none', 'diagonal', 'sor', 'greville', 'minimal-residual'] as const;
export const PRECISIONS = ['double', 'single'] as const;

export type PreconditionerName = (typeof PRECONDITIONERS)[number];

/** A method that a caller may ask for. */
export type Method = (typeof METHODS)[number];

export type SemidefiniteMethod = (typeof SEMIDEFINITE)[number];
export type GeneralMethod = Exclude<Method, SemidefiniteMethod>;

export function isSemidefiniteMethod(method: Method | undefined): method is SemidefiniteMethod {
  return SEMIDEFINITE.some((name) => name === method);
}

/** A method that a result may come from. */
export type MethodUsed = Exclude<Method, 'auto'>;

/** The options of `pinv` and `factorize`. */
export interface FactorizeOptions extends ToleranceChoice {
  /**
   * Decides the rank with the columns scaled to one length (`true` or `'columns'`), or the rows, or
   * both. x is in the caller's units, and shortest in the scaled ones, to which `tol` and `damp`
   * also refer. Scaling the rows weights the equations. By default `false`.
   */
  readonly scale?: Scale;
  /** `auto`, the default, takes the cheapest method whose rank it can prove. */
  readonly method?: Method;
  /** Called as each stage begins. */
  readonly onProgress?: OnProgress;
}

/** The options of `lstsq`. */
export interface LstsqOptions extends Omit<FactorizeOptions, 'method'> {
  /** With `iterative`, `tol` is the relative stopping tolerance instead, by default 1e-8. */
  readonly method?: Method | 'iterative';
  /** For `iterative`. Naming either replaces the automatic choice; LSQR still checks the result. */
  readonly solver?: (typeof SOLVERS)[number];
  readonly preconditioner?: PreconditionerName;
  /**
   * For `iterative`: the most steps for each right-hand side. By default no one solver
   * gets more than 20·min(m, n) + 1000.
   */
  readonly maxIterations?: number;
  /** Refine x with residuals in doubled precision. Off by default. */
  readonly refine?: boolean;
  /** Ridge regression: minimise ‖Ax − b‖² + damp²‖x‖². The default is 0. */
  readonly damp?: number;
  /** Minimise Σ wᵢrᵢ², with one finite weight wᵢ ≥ 0 for each row. By default all are 1. */
  readonly weights?: VectorLike;
}

export const toleranceRules: Rules<ToleranceChoice> = {
  tol: nonNegative,
  rtol: nonNegative,
  precision: oneOf(PRECISIONS),
};

export function refuseTwoTolerances({ tol, rtol }: ToleranceChoice): void {
  if (tol === undefined || rtol === undefined) return;
  throw misuse('ERR_OPTION', 'options.rtol', 'either it or tol', 'both');
}

const sides = oneOf(['columns', 'rows', 'both']);

export const factorizeRules: Rules<FactorizeOptions> = {
  ...toleranceRules,
  scale: {
    expected: `true, false or ${sides.expected}`,
    accepts: (value) => flag.accepts(value) || sides.accepts(value),
  },
  method: oneOf(METHODS),
  onProgress: callback,
};

export const lstsqRules: Rules<LstsqOptions> = {
  ...factorizeRules,
  method: oneOf(LSTSQ_METHODS),
  solver: oneOf(SOLVERS),
  preconditioner: oneOf(PRECONDITIONERS),
  maxIterations: wholeFrom(0),
  refine: flag,
  damp: nonNegative,
  weights: { expected: 'an array of numbers', accepts: isList },
};
