import { GinvError, misuse } from '../core/errors';
import type { Matrix, MatrixLike, VectorLike } from '../core/matrix';
import { requireDenseRoom, requireMemory } from '../core/memory';
import { isSparse, type Operand, toOperand } from '../core/operand';
import { checkOptions } from '../core/options';
import { shielded } from '../core/shielding';
import { requireWorkRoom } from '../core/sparse-matrix';
import { requireFinite } from '../kernels/scaling';
import { solveDirectly } from './direct';
import type { LstsqResult } from './lstsq-result';
import { type LstsqOptions, lstsqRules } from './options';
import { type Columns, scaledFor, toColumns } from './right-hand-side';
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
export function lstsq(
  A: MatrixLike,
  b: VectorLike | MatrixLike,
  options: LstsqOptions = {},
): LstsqResult<Float64Array | Matrix> {
  checkOptions(options, lstsqRules);
  const operand = shielded(toOperand('A', A), options.onProgress);
  const given = toColumns(b, operand.rows);
  const rhs = { matrix: shielded(given.matrix, options.onProgress), isVector: given.isVector };
  const { method } = options;
  refuseStrayOptions(options);
  requireDenseRoom(operand.cols, rhs.matrix.cols);
  const quick = quickLstsq(operand, rhs, options);
  if (quick) return quick as LstsqResult<Float64Array | Matrix>;
  requireFinite('b', rhs.matrix);
  if (method === 'iterative') return iterate(operand, rhs, options);

  // A's working copy, and b on its way to x and to the residual.
  const width = (isSparse(operand) ? 0 : operand.cols) + 4 * rhs.matrix.cols;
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

function iterate(
  A: Operand,
  b: Columns,
  options: LstsqOptions,
): LstsqResult<Float64Array | Matrix> {
  // A laid out by rows and by columns, its copy in other units, and the recurrences' vectors.
  if (isSparse(A))
    requireWorkRoom(A, options.damp || options.scale || options.weights ? 44 : 28, 80);
  else requireDenseRoom(A.rows, A.cols, 6);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most programs never iterate
  const { solveIteratively } = require('./iterative') as typeof import('./iterative');
  const { S, units } = inUnits(A, options);
  return solveIteratively(S, scaledFor(b, units), options);
}
