import { describe, misuse } from '../core/errors';
import { Matrix } from '../core/matrix';
import { constrainedLstsq } from '../fit/constrained/constrained-lstsq';
import type { ConstrainedStatus } from '../fit/constrained/interface';
import { addProduct } from '../kernels/blas';
import { times } from '../kernels/vectors';
import { requireFinite } from './linalg/arguments';
import { emptyLambda, fieldsOf, toConstraints, toLambda } from './linear-constraints';
import type { LinprogLambda } from './linprog';
import { type LsqlinOptions, toIterationLimit } from './linprog-options';
import { outputs, type Outputs } from './outputs';
import { type AnyMatrix, column, type Skipped, toMatrix, toVector, type Value } from './values';
import { warn } from './warnings';

/** Minimise ‖C·x − d‖ subject to Aineq·x ≤ bineq, Aeq·x = beq and lb ≤ x ≤ ub. */
export interface LsqlinProblem {
  readonly C: Value;
  readonly d: Value;
  readonly Aineq?: Value;
  readonly bineq?: Value;
  readonly Aeq?: Value;
  readonly beq?: Value;
  readonly lb?: Value;
  readonly ub?: Value;
  /** Not used. */
  readonly x0?: Value;
  readonly solver?: 'lsqlin';
  readonly options?: LsqlinOptions | Skipped;
}

/** The fifth output of `lsqlin` and `lsqnonneg`. */
export interface LsqlinOutput {
  readonly iterations: number;
  readonly algorithm: 'active-set';
  readonly message: string;
}

/** `exitflag`: 1 optimal, 0 at the limit on iterations, −2 infeasible, −8 no further progress. */
export type LsqlinOutputs = Outputs<
  Matrix,
  [
    x: Matrix,
    resnorm: number | Matrix,
    residual: Matrix,
    exitflag: 1 | 0 | -2 | -8,
    output: LsqlinOutput,
    lambda: LinprogLambda,
  ]
>;

/** `exitflag`: 1 optimal, and otherwise 0. */
export type LsqnonnegOutputs = Outputs<
  Matrix,
  [
    x: Matrix,
    resnorm: number,
    residual: Matrix,
    exitflag: 1 | 0,
    output: LsqlinOutput,
    lambda: Matrix,
  ]
>;

const ENDINGS: Readonly<Record<ConstrainedStatus, [LsqlinOutputs[3], string]>> = {
  optimal: [1, 'Minimum found that satisfies the constraints.'],
  'max-iterations': [0, 'Solver stopped prematurely: the limit on iterations was reached.'],
  infeasible: [-2, 'The problem is infeasible.'],
  'numerical-failure': [-8, 'Solver stopped because it could make no further progress.'],
};

/**
 * `[x, resnorm, residual, exitflag, output, lambda] = lsqlin(C, d, A, b, Aeq, beq, lb, ub, x0,
 * options)`. `residual` is C·x − d, and `lambda` is as in `linprog`, with Cᵀ·residual for f. If no
 * x is feasible, x, `resnorm`, `residual` and the fields of `lambda` are empty.
 */
export function lsqlin(problem: LsqlinProblem): LsqlinOutputs;
export function lsqlin(
  C: Value,
  d: Value,
  A?: Value,
  b?: Value,
  Aeq?: Value,
  beq?: Value,
  lb?: Value,
  ub?: Value,
  x0?: Value,
  options?: LsqlinOptions | Skipped,
): LsqlinOutputs;
export function lsqlin(...given: unknown[]): LsqlinOutputs {
  const fields = ['C', 'd', 'Aineq', 'bineq', 'Aeq', 'beq', 'lb', 'ub', 'x0', 'options'];
  const [matrix, side, ...rest] = toArguments('lsqlin', given, fields);
  const [C, d] = toSystem(matrix, side);
  const constraints = toConstraints('lsqlin', C.cols, rest);
  const maxIterations = toIterationLimit(rest[7]);
  const { C: rows, rowLower, rowUpper, lower, upper, isImpossible } = constraints;
  const result = isImpossible
    ? undefined
    : constrainedLstsq(C, d, { C: rows, rowLower, rowUpper, lower, upper, maxIterations });
  const { status = 'infeasible', iterations = 0 } = result ?? {};
  const ending = [ENDINGS[status][0], outputFor('lsqlin', status, iterations)];
  if (!result || status === 'infeasible') {
    const empties = [0, 1, 2].map(() => new Matrix(0, 0));
    return outputs(empties[0], 6, () => [...empties, ...ending, emptyLambda()]) as LsqlinOutputs;
  }
  const x = column(result.x);
  const residual = addProduct(column(times(-1, d)), 1, C, x);
  const all = [x, result.residualNorm ** 2, residual, ...ending, toLambda(constraints, result)];
  return outputs(x, 6, () => all) as LsqlinOutputs;
}

/**
 * `[x, resnorm, residual, exitflag, output, lambda] = lsqnonneg(C, d, options)` minimises ‖C·x − d‖
 * for x ≥ 0. `residual` is d − C·x, and `lambda` is Cᵀ·residual: 0 where x > 0, and 0 or less elsewhere.
 */
export function lsqnonneg(
  problem: Pick<LsqlinProblem, 'C' | 'd' | 'options'> & { readonly solver?: 'lsqnonneg' },
): LsqnonnegOutputs;
export function lsqnonneg(C: Value, d: Value, options?: LsqlinOptions | Skipped): LsqnonnegOutputs;
export function lsqnonneg(...given: unknown[]): LsqnonnegOutputs {
  const [matrix, side, options] = toArguments('lsqnonneg', given, ['C', 'd', 'options']);
  const [C, d] = toSystem(matrix, side);
  const result = constrainedLstsq(C, d, { lower: 0, maxIterations: toIterationLimit(options) });
  const x = column(result.x);
  const all = [
    x,
    result.residualNorm ** 2,
    addProduct(column(d.slice()), -1, C, x),
    Number(result.status === 'optimal'),
    outputFor('lsqnonneg', result.status, result.iterations),
    column(result.reducedCosts.map((cost) => 0 - cost)),
  ];
  return outputs(x, 6, () => all) as LsqnonnegOutputs;
}

/** Also warns of a failure, which a script that takes x alone would not see. */
function outputFor(solver: string, status: ConstrainedStatus, iterations: number): LsqlinOutput {
  const [, message] = ENDINGS[status];
  if (status !== 'optimal' && status !== 'infeasible') warn(`ginv:${solver}:notConverged`, message);
  return { iterations, algorithm: 'active-set', message };
}

function toArguments(
  solver: 'lsqlin' | 'lsqnonneg',
  given: unknown[],
  fields: string[],
): unknown[] {
  const [first] = given;
  if (given.length === 1 && typeof first === 'object' && first !== null && 'C' in first)
    return fieldsOf(first, solver, fields);
  if (given.length <= fields.length) return given;
  throw misuse('ERR_TYPE', solver, `at most ${fields.length} arguments`, describe(given));
}

function toSystem(matrix: unknown, side: unknown): [AnyMatrix, Float64Array] {
  const C = requireFinite('C', toMatrix('C', matrix));
  const d = requireFinite('d', column(toVector('d', side))).data;
  if (d.length === C.rows) return [C, d];
  throw misuse('ERR_SHAPE', 'd', `${C.rows} entries, as C has ${C.rows} rows`, `${d.length}`);
}
