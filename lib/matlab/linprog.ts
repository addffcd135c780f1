import { describe, misuse } from '../core/errors';
import { Matrix } from '../core/matrix';
import { type LpStatus, solveLp } from '../lp/solve-lp';
import { requireFinite } from './linalg/arguments';
import { emptyLambda, fieldsOf, toConstraints, toLambda } from './linear-constraints';
import { type LinprogOptions, toLpOptions } from './linprog-options';
import { column, isSkipped, toFull, toMatrix, type Value } from './values';

/** Minimise fᵀx subject to Aineq·x ≤ bineq, Aeq·x = beq and lb ≤ x ≤ ub. */
export interface LinprogProblem {
  readonly f: Value;
  readonly Aineq?: Value;
  readonly bineq?: Value;
  readonly Aeq?: Value;
  readonly beq?: Value;
  readonly lb?: Value;
  readonly ub?: Value;
  /** Not used, as in MATLAB. */
  readonly x0?: Value;
  readonly solver?: 'linprog';
  readonly options?: LinprogOptions | readonly [];
}

/** The fourth output of `linprog`. */
export interface LinprogOutput {
  readonly iterations: number;
  readonly algorithm: 'interior-point';
  readonly message: string;
}

/** f + Aᵀ·ineqlin + Aeqᵀ·eqlin − lower + upper = 0, and only `eqlin` may be negative. */
export type LinprogLambda = Readonly<Record<'ineqlin' | 'eqlin' | 'lower' | 'upper', Matrix>>;

/** `exitflag`: 1 optimal, 0 at a limit, −2 infeasible, −3 unbounded, −7 no further progress. */
export type LinprogResult = [
  x: Matrix,
  fval: number | Matrix,
  exitflag: 1 | 0 | -2 | -3 | -7,
  output: LinprogOutput,
  lambda: LinprogLambda,
];

const ENDINGS: Readonly<Record<LpStatus, [LinprogResult[2], string]>> = {
  optimal: [1, 'Optimal solution found.'],
  'max-iterations': [0, 'Solver stopped prematurely: the limit on iterations or time was reached.'],
  infeasible: [-2, 'No feasible solution found.'],
  unbounded: [-3, 'Problem is unbounded.'],
  'numerical-failure': [-7, 'Solver stopped because it could make no further progress.'],
};

const FIELDS = ['f', 'Aineq', 'bineq', 'Aeq', 'beq', 'lb', 'ub', 'options'] as const;

/**
 * `[x, fval, exitflag, output, lambda] = linprog(f, A, b, Aeq, beq, lb, ub, options)`. Variables
 * are free unless bounded. Without an optimum, x, `fval` and the fields of `lambda` are empty.
 */
export function linprog(problem: LinprogProblem): LinprogResult;
export function linprog(
  f: Value,
  A?: Value,
  b?: Value,
  Aeq?: Value,
  beq?: Value,
  lb?: Value,
  ub?: Value,
  options?: LinprogOptions | readonly [],
): LinprogResult;
export function linprog(...given: unknown[]): LinprogResult {
  const [f, A, b, Aeq, beq, lb, ub, options] = toArguments(given);
  const costs = requireFinite('f', toFull('f', f)).data;
  const widths = [A, Aeq].map((part) => (isSkipped(part) ? 0 : toMatrix('A or Aeq', part).cols));
  const n = costs.length || Math.max(...widths);
  const constraints = toConstraints('linprog', n, [A, b, Aeq, beq, lb, ub]);
  const lpOptions = toLpOptions(options);
  if (constraints.isImpossible) return withoutOptimum('infeasible', 0);

  const { C, rowLower, rowUpper, lower, upper } = constraints;
  const c = costs.length > 0 ? costs : new Float64Array(n);
  const result = solveLp({ c, A: C, rowLower, rowUpper, lower, upper }, lpOptions);
  const { status, iterations, x, objective, advice } = result;
  if (status !== 'optimal') return withoutOptimum(status, iterations, advice);
  return [column(x), objective, 1, outputFor(status, iterations), toLambda(constraints, result)];
}

function outputFor(status: LpStatus, iterations: number, advice?: string): LinprogOutput {
  const message = advice ? `${ENDINGS[status][1]} ${advice}` : ENDINGS[status][1];
  return { iterations, algorithm: 'interior-point', message };
}

function withoutOptimum(status: LpStatus, iterations: number, advice?: string): LinprogResult {
  const empty = (): Matrix => new Matrix(0, 0);
  return [
    empty(),
    empty(),
    ENDINGS[status][0],
    outputFor(status, iterations, advice),
    emptyLambda(),
  ];
}

function toArguments(given: unknown[]): unknown[] {
  const [first] = given;
  if (given.length === 1 && typeof first === 'object' && first !== null && 'f' in first) {
    return fieldsOf(first, 'linprog', FIELDS, ['x0']);
  }
  if (given.length > 9) throw misuse('ERR_TYPE', 'linprog', 'at most 9 arguments', describe(given));
  // Older scripts have an unused x0 before the options.
  return given.length === 9 ? given.toSpliced(7, 1) : given;
}
