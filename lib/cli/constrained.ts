// `ginv solve` with bounds on x, or on the rows of a matrix of constraints.
import { InvalidArgumentError, Option } from 'commander';
import { asColumn } from '../core/block';
import { GinvError, misuse } from '../core/errors';
import type { Matrix } from '../core/matrix';
import { densified, type Operand } from '../core/operand';
import { harmless } from '../core/shielding';
import type { ConstrainedResult, Constraints } from '../fit/constrained/interface';
import { nameOf } from '../io/bytes/disk';
import { parseDecimal } from '../io/text/decimal';
import { inUnits, toEquationUnits } from '../solve/units';
import { realIn, whole } from './input/input';
import { checkInputs, openSecondInput } from './input/second-input';
import { loadLibrary } from './library';
import { emitMatrix, emitNamed } from './output/output';
import { withProgressBar } from './progress/bar';
import type { SolveFlags } from './solving';
import { NO_ANSWER, say, shapeOf, timed } from './terminal';
import { asFlag } from './wording';

/** A bound is a number, or the path of a file. */
export interface ConstraintFlags {
  readonly lower?: number | string;
  readonly upper?: number | string;
  readonly constraints?: string;
  readonly rowLower?: number | string;
  readonly rowUpper?: number | string;
}

type Options = SolveFlags & ConstraintFlags;

interface System {
  readonly A: Operand;
  readonly B: Matrix;
  readonly weights?: Float64Array;
  /** Of a regression. `intercept` is its place, or −1. */
  readonly terms?: { readonly names: string[]; readonly intercept: number };
}

const BOUNDS = ['lower', 'upper', 'rowLower', 'rowUpper'] as const;
/** Flags about the rank, or about methods that know no bounds. */
const FOREIGN = [
  ...['solver', 'preconditioner', 'refine', 'damp', 'plot'],
  ...['tol', 'rtol', 'precision', 'scale', 'scaleRows'],
];
/** Files hold only finite numbers. As in MPS, a bound this large is none. */
const INFINITE = 1e20;

const boundFlag = (name: string, meaning: string): Option =>
  new Option(`${name} <bound>`, meaning).argParser(parseBound);

export const constraintFlags = [
  boundFlag(
    '--lower',
    'x ≥ this: a number, or a file of one for each unknown, where ±1e20 is none',
  ),
  boundFlag('--upper', 'x ≤ this'),
  new Option('--constraints <file>', 'a matrix C, with a column for each unknown'),
  boundFlag('--row-lower', 'Cx ≥ this: a number, or a file of one for each row of C'),
  boundFlag('--row-upper', 'Cx ≤ this; give both the same for equations'),
].map((option) => option.conflicts(FOREIGN).helpGroup('Constraints:'));

function parseBound(text: string): number | string {
  if (text === '' || /^nan$/i.test(text))
    throw new InvalidArgumentError('Expected a number or a file.');
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  const value = parseDecimal(text);
  return Number.isNaN(value) ? text : value;
}

/** Whether any constraint is given. Refuses what cannot work, before the `inputs` are read. */
export function isConstrained(inputs: readonly (string | undefined)[], options: Options): boolean {
  const { constraints, rowLower, rowUpper, method, maxIterations } = options;
  const given = [constraints, ...BOUNDS.map((name) => options[name])];
  if (given.every((value) => value === undefined)) return false;
  const refuse = (message: string): never => {
    throw new GinvError('ERR_OPTION', message);
  };
  if (constraints === undefined && (rowLower ?? rowUpper) !== undefined)
    refuse('--row-lower and --row-upper need --constraints FILE');
  if (constraints !== undefined && (rowLower ?? rowUpper) === undefined)
    refuse('--constraints needs --row-lower, --row-upper or both');
  // --max-iterations sets the method to iterative.
  if (method && method !== 'auto' && !(method === 'iterative' && maxIterations !== undefined))
    refuse(`--method ${method} cannot keep to constraints; leave it out`);
  if ([...inputs, options.weights, ...given].filter((path) => path === '-').length > 1)
    checkInputs('-', '-', options);
  return true;
}

export async function solveConstrained(
  { A, B, weights, terms }: System,
  options: Options,
): Promise<void> {
  if (B.cols !== 1)
    throw misuse('ERR_SHAPE', 'b', 'one right-hand side, as there are constraints', shapeOf(B));
  const constraints = readConstraints(A.cols, terms?.intercept ?? -1, options);
  const { constrainedLstsq } = loadLibrary(options);
  const { S, units } = inUnits(A, { weights });
  const [result, time] = timed(() =>
    withProgressBar('solving', (show) =>
      constrainedLstsq(S as Matrix, toEquationUnits(B, units).data, {
        ...constraints,
        maxIterations: options.maxIterations,
        onProgress: show && harmless(show),
      }),
    ),
  );
  say(`${shapeOf(A)}, ${outcomeOf(result)}, after ${result.iterations} steps in ${time}`);
  const { x, status } = result;
  if (status !== 'optimal') {
    process.exitCode = NO_ANSWER;
    // A table has no place for the status, so it must not hold a point that is no solution.
    return emitNamed(undefined, result, options);
  }
  if (!terms) return emitMatrix('x', asColumn(x), result, options);
  const { names } = terms;
  const coefficients = Object.fromEntries(names.map((name, k) => [name, x[k]]));
  return emitNamed({ names, values: x }, { ...result, names, coefficients }, options);
}

function outcomeOf({ status, residualNorm, rowDuals, reducedCosts }: ConstrainedResult): string {
  if (status !== 'optimal') return status;
  const binding = rowDuals.filter(Boolean).length + reducedCosts.filter(Boolean).length;
  return `optimal, residual ${residualNorm.toPrecision(6)}, ${binding} binding`;
}

/** A bound that is one number is meant for the slopes, and spares the intercept. */
function readConstraints(n: number, intercept: number, options: Options): Constraints {
  // The flags for tables describe the data, whose layout these files need not share.
  const read = (path: string): Operand =>
    realIn(path, whole(openSecondInput(path, {}, undefined, 'a file that holds only that one')).A);
  const C = options.constraints === undefined ? undefined : read(options.constraints);
  if (C && C.cols !== n) {
    const expected = `${n} columns, one for each unknown`;
    throw misuse('ERR_SHAPE', nameOf(options.constraints as string), expected, shapeOf(C));
  }
  const entries = BOUNDS.map((name) => {
    const given = options[name];
    const none = /lower/i.test(name) ? -Infinity : Infinity;
    if (given === -none) {
      throw misuse('ERR_NOT_FINITE', `--${asFlag(name)}`, 'a bound that can be met', `${given}`);
    }
    if (typeof given === 'number' && !name.startsWith('row'))
      return [name, new Float64Array(n).map((_, j) => (j === intercept ? none : given))];
    if (typeof given !== 'string') return [name, given];
    const [count, each] = name.startsWith('row') ? [C?.rows, 'constraint'] : [n, 'unknown'];
    const list = read(given);
    if (Math.min(list.rows, list.cols) > 1 || list.rows * list.cols !== count)
      throw misuse(
        'ERR_SHAPE',
        nameOf(given),
        `${count} bounds, one for each ${each}`,
        shapeOf(list),
      );
    const widened = (bound: number): number => (Math.sign(none) * bound >= INFINITE ? none : bound);
    return [name, densified(list).data.map(widened)];
  });
  return { C, ...Object.fromEntries(entries) };
}
