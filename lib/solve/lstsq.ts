import { GinvError, misuse } from '../core/errors';
import type { Matrix, MatrixLike, VectorLike } from '../core/matrix';
import { requireDenseRoom } from '../core/memory';
import { isSparse, toOperand } from '../core/operand';
import { checkOptions } from '../core/options';
import { shielded } from '../core/shielding';
import { solveDirectly } from './direct';
import type { LstsqResult } from './lstsq-result';
import { type LstsqOptions, lstsqRules } from './options';
import { toRightHandSide } from './right-hand-side';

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
  const rhs = toRightHandSide(b, operand.rows, options.onProgress);
  const { method } = options;
  refuseStrayOptions(options);
  requireDenseRoom(operand.cols, rhs.matrix.cols);
  if (method === 'iterative') return iterative().solveIteratively(operand, rhs, options);

  try {
    return solveDirectly(operand, rhs, { ...options, method });
  } catch (error) {
    const isTooLarge = error instanceof GinvError && error.code === 'ERR_TOO_LARGE';
    // An iteration can honour neither a rank tolerance nor refinement.
    const mayIterate =
      (method ?? 'auto') === 'auto' && options.tol === undefined && !options.refine;
    if (!isTooLarge || !mayIterate || !isSparse(operand)) throw error;
    return iterative().solveIteratively(operand, rhs, options);
  }
}

function refuseStrayOptions(options: LstsqOptions): void {
  const isIterative = options.method === 'iterative';
  const stray = (
    isIterative ? (['refine'] as const) : (['solver', 'preconditioner', 'maxIterations'] as const)
  ).find((name) => (options[name] ?? false) !== false);
  if (stray === undefined) return;
  const expected = isIterative ? 'a direct method beside it' : "method 'iterative' beside it";
  throw misuse('ERR_OPTION', `options.${stray}`, expected, `'${options.method ?? 'auto'}'`);
}

function iterative(): typeof import('./iterative') {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most programs never iterate
  return require('./iterative') as typeof import('./iterative');
}
