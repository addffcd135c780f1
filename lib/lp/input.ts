import { isList, toDoubles } from '../core/checks';
import { describe, misuse } from '../core/errors';
import type { LpProblem } from '../core/lp-problem';
import { Matrix } from '../core/matrix';
import { isSparse, toOperand } from '../core/operand';
import { shielded } from '../core/shielding';
import { SparseMatrix } from '../core/sparse-matrix';
import { scaled } from '../kernels/scaling';
import { times } from '../kernels/vectors';
import type { Model } from './model';

const FIELDS = [
  'c',
  'A',
  'rowLower',
  'rowUpper',
  'lower',
  'upper',
  'offset',
  'sense',
  'name',
  'rowNames',
  'colNames',
  'relaxed',
];
/** By the convention of MPS files and most solvers, a bound this large is none. */
const INFINITE = 1e20;

/** The caller's problem as a minimisation, whose objective is `sign` times theirs, less `offset`. */
export function toModel(
  problem: LpProblem,
  callback?: unknown,
): { model: Model; sign: number; offset: number } {
  if (typeof problem !== 'object' || problem === null)
    throw misuse('ERR_TYPE', 'problem', 'an object', describe(problem));
  const stray = Object.keys(problem).find((field) => !FIELDS.includes(field));
  if (stray) throw misuse('ERR_OPTION', 'problem', `only ${FIELDS.join(', ')}`, describe(stray));
  const { offset = 0, sense = 'min' } = problem;
  if (!Number.isFinite(offset))
    throw misuse('ERR_NOT_FINITE', 'offset', 'a finite number', describe(offset));
  if (sense !== 'min' && sense !== 'max')
    throw misuse('ERR_OPTION', 'sense', "'min' or 'max'", describe(sense));
  const sign = sense === 'max' ? -1 : 1;

  const costs = toDoubles('c', problem.c);
  const hasNoRows = isList(problem.A) && problem.A.length === 0;
  const given = hasNoRows ? new Matrix(0, costs.length) : toOperand('A', problem.A);
  const A = isSparse(given) ? shielded(given, callback) : SparseMatrix.from(given);
  scaled('A', A);
  const c = times(sign, vector('c', costs, A.cols, 0));
  const bounds = (
    name: 'rowLower' | 'rowUpper' | 'lower' | 'upper',
    length: number,
    fallback: number,
  ): Float64Array => {
    const none = /lower/i.test(name) ? -Infinity : Infinity;
    return widened(vector(name, problem[name], length, fallback, none), none);
  };
  const model = {
    c,
    A,
    rowLower: bounds('rowLower', A.rows, -Infinity),
    rowUpper: bounds('rowUpper', A.rows, Infinity),
    lower: bounds('lower', A.cols, 0),
    upper: bounds('upper', A.cols, Infinity),
  };
  return { model, sign, offset };
}

function widened(bounds: Float64Array, none: number): Float64Array {
  const result = new Float64Array(bounds.length);
  const side = Math.sign(none);
  for (let k = 0; k < bounds.length; k++)
    result[k] = side * bounds[k] >= INFINITE ? none : bounds[k];
  return result;
}

/** Each entry must be finite, or else `none`. */
function vector(
  name: string,
  source: unknown,
  length: number,
  fallback: number,
  none = 0,
): Float64Array {
  if (source === undefined) return new Float64Array(length).fill(fallback);
  const values = toDoubles(name, source);
  if (values.length !== length)
    throw misuse('ERR_SHAPE', name, `${length} entries, to match A`, `${values.length}`);
  let bad = 0;
  while (bad < length && (Number.isFinite(values[bad]) || values[bad] === none)) bad++;
  if (bad < length)
    throw misuse(
      'ERR_NOT_FINITE',
      `${name}[${bad}]`,
      name === 'c' ? 'a finite number' : 'a bound that x can meet',
      `${values[bad]}`,
    );
  return values;
}
