// Many problems of one shape. Small ones go through the small kernel on all cores, a chunk at a time.
// A member that it leaves, and any larger one, goes the usual way.
import { asColumn, type DenseMatrix, matrixOf } from '../core/block';
import { checkDimension, isList, toDoubles } from '../core/checks';
import {
  ComplexMatrix,
  type ComplexVectorLike,
  interleave,
  isComplexStorage,
  listsComplex,
  type NotAny,
  toComplexMatrix,
} from '../core/complex/matrix';
import { COMPLEX, REAL, type Scalar } from '../core/complex/scalar';
import type { AnyVectorLike } from '../core/complex/vector';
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
  /** Each entry is two numbers: its real part, then its imaginary part. */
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
export interface LstsqStackResult<Solution = Float64Array> {
  /** The solutions, end to end, in the form that b had. */
  readonly x: Solution;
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
  const { count, rows, cols, scalar } = members;
  const { data } = zeros(cols * rows, count, scalar);
  const ranks = new Int32Array(count);
  const { tol, rtol, precision } = options;
  eachMember(members, undefined, data, options, (k, found) => {
    if (found) return void (ranks[k] = found.rank);
    consume(analyse(memberOf(members, k), { tol, rtol, precision }), ({ D, A }) => {
      data.set(unscaledPinv(D, A.exponent).data, scalar.width * k * rows * cols);
      ranks[k] = D.rank;
    });
  });
  return {
    count,
    rows: cols,
    cols: rows,
    data,
    ranks,
    ...(scalar === COMPLEX && { complex: true }),
  };
}

/**
 * `lstsq` for every matrix of a stack. b holds one right-hand side for each, end to end. For a
 * complex stack it is a list of interleaved parts like `data`. For any stack it may be a complex
 * vector, and then so is x.
 */
export function lstsqStack<B extends ComplexMatrix | ComplexVectorLike>(
  stack: Stack,
  b: B extends VectorLike ? never : NotAny<B>,
  options?: StackOptions,
): LstsqStackResult<ComplexMatrix>;
export function lstsqStack(stack: Stack, b: VectorLike, options?: StackOptions): LstsqStackResult;
export function lstsqStack(
  stack: Stack,
  b: AnyVectorLike,
  options: StackOptions = {},
): LstsqStackResult<Float64Array | ComplexMatrix> {
  const members = toMembers(stack, options);
  if (!isComplexStorage(b) && !listsComplex(b))
    return solveMembers(members, b as VectorLike, options);
  const { data, cols } = toComplexMatrix('b', b);
  if (cols !== 1) throw misuse('ERR_SHAPE', 'b', 'one column', `${cols}`);
  const entries = members.scalar === COMPLEX ? members.data : interleave(members.data);
  const result = solveMembers({ ...members, data: entries, scalar: COMPLEX }, data, options);
  return { ...result, x: new ComplexMatrix(result.x.length / 2, 1, result.x) };
}

function solveMembers(members: Members, b: VectorLike, options: StackOptions): LstsqStackResult {
  const { count, rows, cols, scalar } = members;
  const sides = toList(
    'b',
    b,
    count * rows,
    scalar,
    `${count} right-hand sides of ${rows}`,
    options,
  );
  const B = matrixOf(scalar, rows, count, sides);
  const { data: x } = zeros(cols, count, scalar);
  const [ranks, residualNorms] = [new Int32Array(count), new Float64Array(count)];
  const warnings: string[] = [];
  let unnamed = 0;
  const { tol, rtol, precision } = options;
  eachMember(members, sides, x, options, (k, found) => {
    let result: { rank: number; residualNorm: number };
    if (found && !leavesDoubt(members, () => memberOf(members, k), found, options)) result = found;
    else {
      // Of either scalar: only x's entries are read.
      const [A, side] = [memberOf(members, k), asColumn(B.column(k), scalar)] as Matrix[];
      const usual = lstsq(A, side, { tol, rtol, precision });
      x.set(usual.x.data, scalar.width * k * cols);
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

interface Members extends Omit<Stack, 'complex'> {
  readonly data: Float64Array;
  readonly scalar: Scalar;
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
  const scalar = stack.complex === true ? COMPLEX : REAL;
  // A separate imaginary part is not read.
  requireReal('stack', scalar === REAL ? stack : { ...stack, complex: false });
  requireMemory(
    `a stack of ${count} matrices`,
    count * (12 + scalar.width * (16 * rows + 8) * cols),
  );
  const expected = `${count} matrices of ${rows}×${cols}`;
  return {
    count,
    rows,
    cols,
    scalar,
    data: toList('stack.data', stack.data, count * rows * cols, scalar, expected, options),
  };
}

function toList(
  name: string,
  list: VectorLike,
  entries: number,
  { width }: Scalar,
  what: string,
  { onProgress }: StackOptions,
): Float64Array {
  const doubles = toDoubles(name, list);
  if (doubles.length !== width * entries) {
    const expected = `${width * entries} ${width === 1 ? 'entries' : 'interleaved parts'} for ${what}`;
    throw misuse('ERR_SHAPE', name, expected, `${doubles.length}`);
  }
  return shielded(asColumn(doubles), onProgress).data;
}

function memberOf({ rows, cols, data, scalar }: Members, k: number): DenseMatrix {
  const size = scalar.width * rows * cols;
  return matrixOf(scalar, rows, cols, data.subarray(k * size, (k + 1) * size));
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
