// A·x ≤ b, Aeq·x = beq and lb ≤ x ≤ ub, as `linprog` and `lsqlin` take them, and their multipliers.
import { misuse, shapeOf } from '../core/errors';
import { Matrix } from '../core/matrix';
import { checkOptions, oneOf } from '../core/options';
import { vertcat } from './arrays/rearrange';
import { requireFinite } from './linalg/arguments';
import { type AnyMatrix, column, toFull, toMatrix } from './values';
import { warn } from './warnings';

type Solver = 'linprog' | 'lsqlin' | 'lsqnonneg';
type Lambda = Readonly<Record<'ineqlin' | 'eqlin' | 'lower' | 'upper', Matrix>>;

/** In the library's form: the inequalities are the first rows of C. */
interface Constraints extends Readonly<
  Record<'rowLower' | 'rowUpper' | 'lower' | 'upper', Float64Array>
> {
  readonly C: AnyMatrix;
  readonly inequalities: number;
  /** An infinite bound is on the wrong side. */
  readonly isImpossible: boolean;
}

export function toConstraints(
  solver: Solver,
  n: number,
  [A, b, Aeq, beq, lb, ub]: readonly unknown[],
): Constraints {
  const [inequalities, limits] = rowsOf('A', A, 'b', b, n);
  const [equations, targets] = rowsOf(
    'Aeq',
    Aeq,
    'beq',
    requireFinite('beq', toList('beq', beq)),
    n,
  );
  const lower = bounds(solver, 'lb', lb, n, -Infinity);
  const upper = bounds(solver, 'ub', ub, n, Infinity);
  const rowUpper = toFull('b', vertcat(column(limits), column(targets))).data;
  return {
    C: toMatrix('A', vertcat(inequalities, equations)),
    rowLower: rowUpper.slice().fill(-Infinity, 0, limits.length),
    rowUpper,
    lower,
    upper,
    inequalities: limits.length,
    isImpossible:
      lower.includes(Infinity) || upper.includes(-Infinity) || limits.includes(-Infinity),
  };
}

export function toLambda(
  { inequalities, rowUpper, lower, upper }: Constraints,
  { rowDuals, reducedCosts }: Readonly<Record<'rowDuals' | 'reducedCosts', Float64Array>>,
): Lambda {
  /** A dual of the wrong sign, or on a bound that is none, is only the solver's tolerance. */
  const multipliers = (duals: Float64Array, sign: number, limit: Float64Array): Matrix =>
    column(limit.map((bound, k) => (Number.isFinite(bound) ? Math.max(0, sign * duals[k]) : 0)));
  return {
    ineqlin: multipliers(rowDuals, -1, rowUpper.subarray(0, inequalities)),
    eqlin: column(rowDuals.subarray(inequalities).map((dual) => 0 - dual)),
    lower: multipliers(reducedCosts, 1, lower),
    upper: multipliers(reducedCosts, -1, upper),
  };
}

export function emptyLambda(): Lambda {
  const empty = (): Matrix => new Matrix(0, 0);
  return { ineqlin: empty(), eqlin: empty(), lower: empty(), upper: empty() };
}

/** A problem struct as a list of arguments. It may also have the `unused` fields. */
export function fieldsOf(
  struct: object,
  solver: Solver,
  fields: readonly string[],
  unused: readonly string[] = [],
): unknown[] {
  const anything = { expected: 'any value', accepts: () => true };
  const rules = Object.fromEntries([...fields, ...unused].map((field) => [field, anything]));
  const problem = struct as Record<string, unknown>;
  checkOptions(problem, { ...rules, solver: oneOf([solver]) });
  return fields.map((field) => problem[field]);
}

const toList = (name: string, value: unknown): Matrix => toFull(name, value ?? []);

function withoutNaN(name: string, value: unknown): Float64Array {
  const { data } = toList(name, value);
  if (data.some(Number.isNaN)) throw misuse('ERR_NOT_FINITE', name, 'numbers or infinities', 'NaN');
  return data;
}

function rowsOf(
  name: string,
  matrix: unknown,
  sideName: string,
  side: unknown,
  n: number,
): [AnyMatrix, Float64Array] {
  const given = requireFinite(name, toMatrix(name, matrix ?? []));
  const A = given.rows === 0 ? new Matrix(0, n) : given;
  if (A.cols !== n)
    throw misuse('ERR_SHAPE', name, `${n} columns, one for each variable`, shapeOf(A));
  const values = withoutNaN(sideName, side);
  if (values.length !== A.rows) {
    throw misuse('ERR_SHAPE', sideName, `${A.rows} entries, to match ${name}`, `${values.length}`);
  }
  return [A, values];
}

/** As in MATLAB, a short list bounds the first variables only. */
function bounds(
  solver: Solver,
  name: string,
  value: unknown,
  n: number,
  none: number,
): Float64Array {
  const given = withoutNaN(name, value);
  if (given.length !== 0 && given.length !== n) {
    const remedy =
      given.length < n ? 'the other variables have no such bound' : 'the rest are ignored';
    warn(
      `ginv:${solver}:boundCount`,
      `${name} has ${given.length} entries for ${n} variables; ${remedy}.`,
    );
  }
  const all = new Float64Array(n).fill(none);
  all.set(given.subarray(0, n));
  return all;
}
