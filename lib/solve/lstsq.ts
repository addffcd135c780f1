import type { DenseMatrix } from '../core/block';
import {
  ComplexMatrix,
  type ComplexMatrixLike,
  type ComplexVectorLike,
} from '../core/complex/matrix';
import { joinParts } from '../core/complex/parts';
import { holdsComplex, scalarOf, widthOf } from '../core/complex/scalar';
import type { AnyVectorLike } from '../core/complex/vector';
import { GinvError, misuse } from '../core/errors';
import type { Matrix, MatrixLike, VectorLike } from '../core/matrix';
import { requireDenseRoom, requireMemory } from '../core/memory';
import { isSparse, type Operand, toAnyOperand } from '../core/operand';
import { checkOptions } from '../core/options';
import { shielded } from '../core/shielding';
import { requireWorkRoom } from '../core/sparse-matrix';
import { requireFinite } from '../kernels/scaling';
import { solveDirectly } from './direct';
import type { LstsqResult } from './lstsq-result';
import { type LstsqOptions, lstsqRules } from './options';
import { asRealColumns, type Columns, scaledFor, toAnyColumns } from './right-hand-side';
import { quickLstsq } from './routes/quick';
import { inUnits } from './units';

export type { LstsqResult };

/** The shortest x that minimises ‖Ax − b‖₂, for A of any shape and rank, dense or sparse. */
export function lstsq(A: MatrixLike, b: VectorLike, options?: LstsqOptions): LstsqResult;
export function lstsq(A: MatrixLike, B: MatrixLike, options?: LstsqOptions): LstsqResult<Matrix>;
export function lstsq(
  A: MatrixLike,
  b: VectorLike | MatrixLike,
  options?: LstsqOptions,
): LstsqResult<Float64Array | Matrix>;
/** If A or b is complex, so is x. A complex vector is a matrix of one column. */
export function lstsq(
  A: MatrixLike,
  b: ComplexVectorLike | ComplexMatrixLike,
  options?: LstsqOptions,
): LstsqResult<ComplexMatrix>;
export function lstsq(
  A: MatrixLike,
  b: AnyVectorLike | MatrixLike | ComplexMatrixLike,
  options?: LstsqOptions,
): LstsqResult<Float64Array | Matrix | ComplexMatrix>;
export function lstsq(
  A: ComplexMatrixLike,
  b: AnyVectorLike | MatrixLike | ComplexMatrixLike,
  options?: LstsqOptions,
): LstsqResult<ComplexMatrix>;
export function lstsq(
  A: MatrixLike | ComplexMatrixLike,
  b: AnyVectorLike | MatrixLike | ComplexMatrixLike,
  options?: LstsqOptions,
): LstsqResult<Float64Array | Matrix | ComplexMatrix>;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function lstsq(
  A: MatrixLike,
  b: VectorLike | MatrixLike,
  options?: LstsqOptions,
): LstsqResult<Float64Array | Matrix>;
export function lstsq(A: unknown, b: unknown, options: LstsqOptions = {}): Solved {
  checkOptions(options, lstsqRules);
  const operand = shielded(toAnyOperand('A', A), options.onProgress);
  const given = toAnyColumns(b, operand);
  if (holdsComplex(given.matrix) && !holdsComplex(operand)) {
    const result = solve(operand, asRealColumns(given), options);
    return { ...result, x: joinParts(result.x as DenseMatrix) };
  }
  const matrix = shielded(given.matrix, options.onProgress);
  return solve(operand, { matrix, isVector: given.isVector }, options);
}

type Solved = LstsqResult<Float64Array | DenseMatrix>;

/** A and b have one scalar. */
function solve(operand: Operand, rhs: Columns, options: LstsqOptions): Solved {
  const { method } = options;
  refuseStrayOptions(options);
  requireDenseRoom(operand.cols, rhs.matrix.cols, 1, scalarOf(operand));
  const quick = quickLstsq(operand, rhs, options);
  if (quick) return quick;
  requireFinite('b', rhs.matrix);
  if (method === 'iterative') return iterate(operand, rhs, options);

  // A's working copy, and b on its way to x and to the residual.
  const width = widthOf(operand) * ((isSparse(operand) ? 0 : operand.cols) + 4 * rhs.matrix.cols);
  if (operand.rows * width > 1e6) requireMemory('this solve', 8 * operand.rows * width);
  try {
    return solveDirectly(operand, rhs, { ...options, method });
  } catch (error) {
    const isTooLarge = error instanceof GinvError && error.code === 'ERR_TOO_LARGE';
    // An iteration can honour neither a rank tolerance nor refinement.
    const mayIterate =
      (method ?? 'auto') === 'auto' &&
      options.tol === undefined &&
      !strayOption(options, DIRECT_ONLY);
    if (!isTooLarge || !mayIterate || !isSparse(operand)) throw error;
    return iterate(operand, rhs, options);
  }
}

const DIRECT_ONLY = ['refine', 'rtol', 'precision'] as const;
const ITERATIVE_ONLY = ['solver', 'preconditioner', 'maxIterations'] as const;

/** The first of these options that is set to something other than its default. */
function strayOption(
  options: LstsqOptions,
  names: readonly (keyof LstsqOptions)[],
): string | undefined {
  return names.find((name) => (options[name] ?? false) !== false && options[name] !== 'double');
}

function refuseStrayOptions(options: LstsqOptions): void {
  const isIterative = options.method === 'iterative';
  const stray = strayOption(options, isIterative ? DIRECT_ONLY : ITERATIVE_ONLY);
  if (stray === undefined) return;
  const expected = isIterative ? 'a direct method beside it' : "method 'iterative' beside it";
  throw misuse('ERR_OPTION', `options.${stray}`, expected, `'${options.method ?? 'auto'}'`);
}

function iterate(A: Operand, b: Columns, options: LstsqOptions): Solved {
  // A laid out by rows and by columns, its copy in other units, and the recurrences' vectors.
  if (isSparse(A))
    requireWorkRoom(A, options.damp || options.scale || options.weights ? 44 : 28, 80 * widthOf(A));
  else requireDenseRoom(A.rows, A.cols, 6, scalarOf(A));
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most programs never iterate
  const { solveIteratively } = require('./iterative') as typeof import('./iterative');
  const { S, units } = inUnits(A, options);
  return solveIteratively(S, scaledFor(b, units), options);
}
