// Many problems of one shape. Small ones go through the small kernel on all cores, a chunk at a time.
// A member that it leaves, and any larger one, goes the usual way.
import { asColumn } from '../core/block';
import { checkDimension, isList, toDoubles } from '../core/checks';
import { describe, GinvError, misuse } from '../core/errors';
import { requireReal } from '../core/imaginary';
import { Matrix, type VectorLike } from '../core/matrix';
import { requireMemory } from '../core/memory';
import { callback, checkOptions, type Rules } from '../core/options';
import type { OnProgress } from '../core/progress';
import { shielded } from '../core/shielding';
import type { ToleranceChoice } from '../direct/decomposition/tolerance';
import {
  FINDINGS_PER_MEMBER,
  findingsOf,
  isSmall,
  type SmallFindings,
  solveSmall,
} from '../kernels/dense/small';
import { zeros } from '../kernels/zeros';
import { analyse, consume } from './analyse';
import { lstsq } from './lstsq';
import { refuseTwoTolerances, toleranceRules } from './options';
import { unscaledPinv } from './pinv';
import { leavesDoubt } from './routes/small';

/** Matrices of one shape, end to end, each by columns. */
export interface Stack {
  readonly count: number;
  readonly rows: number;
  readonly cols: number;
  readonly data: VectorLike;
  /** Must not be true: the entries are real. */
  readonly complex?: boolean;
}

/** The options of `pinvStack` and `lstsqStack`. Each member gets its own default tolerance. */
export interface StackOptions extends ToleranceChoice {
  /** Called between chunks, with the members that are finished as `done`. */
  readonly onProgress?: OnProgress;
}

/** What `pinvStack` gives: the pseudoinverses, which have `cols` of the input as their `rows`. */
export interface PinvStack extends Stack {
  readonly data: Float64Array;
  readonly ranks: Int32Array;
}

/** What `lstsqStack` gives. */
export interface LstsqStackResult {
  /** The solutions, end to end. */
  readonly x: Float64Array;
  readonly ranks: Int32Array;
  readonly residualNorms: Float64Array;
  /** Those of `lstsq`, each naming its member. After ten, the rest are only counted. */
  readonly warnings: string[];
}

const rules: Rules<StackOptions> = { ...toleranceRules, onProgress: callback };
/** In entries of A: a few milliseconds of work, after which a call can be cancelled. */
const CHUNK = 2 ** 18;
const MOST_WARNINGS = 10;

/** The pseudoinverse of every matrix of a stack. */
export function pinvStack(stack: Stack, options: StackOptions = {}): PinvStack {
  const members = toMembers(stack, options);
  const { count, rows, cols } = members;
  const { data } = zeros(cols * rows, count);
  const ranks = new Int32Array(count);
  const { tol, rtol, precision } = options;
  eachMember(members, undefined, data, options, (k, found) => {
    if (found) return void (ranks[k] = found.rank);
    consume(analyse(memberOf(members, k), { tol, rtol, precision }), ({ D, A }) => {
      data.set(unscaledPinv(D, A.exponent).data, k * rows * cols);
      ranks[k] = D.rank;
    });
  });
  return { count, rows: cols, cols: rows, data, ranks };
}

/** `lstsq` for every matrix of a stack. b holds one right-hand side for each, end to end. */
export function lstsqStack(
  stack: Stack,
  b: VectorLike,
  options: StackOptions = {},
): LstsqStackResult {
  const members = toMembers(stack, options);
  const { count, rows, cols } = members;
  const B = toList('b', b, count * rows, `${count} right-hand sides of ${rows}`, options);
  const { data: x } = zeros(cols, count);
  const [ranks, residualNorms] = [new Int32Array(count), new Float64Array(count)];
  const warnings: string[] = [];
  let unnamed = 0;
  const { tol, rtol, precision } = options;
  eachMember(members, B, x, options, (k, found) => {
    let result: { rank: number; residualNorm: number };
    if (found && !leavesDoubt(members, () => memberOf(members, k), found, options)) result = found;
    else {
      const usual = lstsq(memberOf(members, k), B.subarray(k * rows, (k + 1) * rows), {
        tol,
        rtol,
        precision,
      });
      x.set(usual.x, k * cols);
      for (const warning of usual.warnings) {
        if (warnings.length < MOST_WARNINGS) warnings.push(`member ${k}: ${warning}`);
        else unnamed++;
      }
      result = usual;
    }
    ranks[k] = result.rank;
    residualNorms[k] = result.residualNorm;
  });
  if (unnamed > 0) warnings.push(`and ${unnamed} more`);
  return { x, ranks, residualNorms, warnings };
}

interface Members extends Stack {
  readonly data: Float64Array;
}

function toMembers(stack: Stack, options: StackOptions): Members {
  checkOptions(options, rules);
  refuseTwoTolerances(options);
  if (typeof stack !== 'object' || stack === null || isList(stack)) {
    throw misuse('ERR_TYPE', 'stack', '{ count, rows, cols, data }', describe(stack));
  }
  const { count, rows, cols } = stack;
  for (const name of ['count', 'rows', 'cols'] as const)
    checkDimension(`stack.${name}`, stack[name]);
  requireReal('stack', stack);
  requireMemory(`a stack of ${count} matrices`, count * (12 + 16 * rows * cols + 8 * cols));
  const expected = `${count} matrices of ${rows}×${cols}`;
  return {
    count,
    rows,
    cols,
    data: toList('stack.data', stack.data, count * rows * cols, expected, options),
  };
}

function toList(
  name: string,
  list: VectorLike,
  length: number,
  what: string,
  { onProgress }: StackOptions,
): Float64Array {
  const doubles = toDoubles(name, list);
  if (doubles.length !== length) {
    throw misuse('ERR_SHAPE', name, `${length} entries for ${what}`, `${doubles.length}`);
  }
  return shielded(asColumn(doubles), onProgress).data;
}

function memberOf({ rows, cols, data }: Members, k: number): Matrix {
  return new Matrix(rows, cols, data.subarray(k * rows * cols, (k + 1) * rows * cols));
}

/** Has the kernel fill X where it can, and gives `finish` each member with what was found of it. */
function eachMember(
  members: Members,
  B: Float64Array | undefined,
  X: Float64Array,
  options: StackOptions,
  finish: (member: number, found: SmallFindings | undefined) => void,
): void {
  const { count, rows, cols, data } = members;
  const rightHandSides = B ? 1 : 0;
  const usesKernel = isSmall(members, rightHandSides);
  const perChunk = Math.min(count, Math.ceil(CHUNK / (rows * cols + 16)));
  const findings = new Float64Array(perChunk * FINDINGS_PER_MEMBER);
  for (let first = 0; first < count; first += perChunk) {
    options.onProgress?.({ stage: 'members', done: first, total: count });
    const size = Math.min(perChunk, count - first);
    const rest = [data, B ?? data, X].map((list) => list.subarray((list.length / count) * first));
    if (usesKernel) solveSmall(size, members, rightHandSides, options, rest, findings);
    let k = 0;
    try {
      for (; k < size; k++) finish(first + k, usesKernel ? findingsOf(findings, k) : undefined);
    } catch (error) {
      if (error instanceof GinvError) error.message = `member ${first + k}: ${error.message}`;
      throw error;
    }
  }
  options.onProgress?.({ stage: 'members', done: count, total: count });
}
