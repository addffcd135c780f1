import { misuse } from '../../core/errors';
import type { Matrix } from '../../core/matrix';
import type { Operand } from '../../core/operand';
import { checkOptions } from '../../core/options';
import { adjoint } from '../../kernels/rearrange';
import { symmetricFrom, triangularPart } from '../../kernels/structure';
import { choleskySolver, luSolver, triangularSolver } from '../../solve/backslash/classical';
import { outputs, type Outputs } from '../outputs';
import { refuseMore } from '../surplus';
import {
  isSkipped,
  type Numeric,
  type Skipped,
  toNumeric,
  toNumericFull,
  toResult,
} from '../values';
import { logical, requireRows, requireSquare } from './arguments';
import { qrSystem, solveOnce, type System } from './system';

/** What the caller promises of A. It is not checked. */
export interface LinsolveOptions {
  /** Lower triangular: only that triangle is read. */
  readonly LT?: boolean;
  /** Upper triangular: only that triangle is read. */
  readonly UT?: boolean;
  /** Upper Hessenberg. */
  readonly UHESS?: boolean;
  /** Symmetric, or Hermitian if complex: the upper triangle is read. */
  readonly SYM?: boolean;
  /** With `SYM`, positive definite. */
  readonly POSDEF?: boolean;
  /** Solve by least squares, even if A is square. */
  readonly RECT?: boolean;
  /** Solve `A'*X = B`. */
  readonly TRANSA?: boolean;
}

const rules = {
  LT: logical,
  UT: logical,
  UHESS: logical,
  SYM: logical,
  POSDEF: logical,
  RECT: logical,
  TRANSA: logical,
};

const COMBINATIONS = ['', 'LT', 'UT', 'UHESS', 'SYM', 'SYM POSDEF', 'RECT', 'LT RECT', 'UT RECT'];

/**
 * Solves `A*X = B` by LU if A is square and by pivoted QR if not, or as `opts` say.
 * In `[X, r]`, r is the reciprocal condition number, or for least squares the rank.
 */
export function linsolve(
  A: Numeric,
  B: Numeric,
  opts?: LinsolveOptions | Skipped,
): Outputs<Matrix, [X: Matrix, r: number]> {
  refuseMore('linsolve', arguments, 3);
  const options = toOptions(opts);
  const part = partToRead(toNumeric('A', A), options);
  const left = options.TRANSA ? adjoint(part) : part;
  const right = requireRows(toNumericFull('B', B), left.rows);
  const { X, system } = solveOnce(left, right, (matrix) => factor(matrix, options));
  const r = 'rcond' in system ? system.rcond : system.rank;
  const solution: Matrix = toResult(X);
  return outputs(solution, 2, () => [solution, r]);
}

function toOptions(opts: LinsolveOptions | Skipped): LinsolveOptions {
  if (isSkipped(opts)) return {};
  checkOptions(opts, rules);
  const names = Object.keys(rules) as (keyof LinsolveOptions)[];
  const promised = names.filter((name) => name !== 'TRANSA' && opts[name]).join(' ');
  if (COMBINATIONS.includes(promised)) return opts;
  const expected = 'one of LT, UT, UHESS, SYM and RECT, or SYM with POSDEF, or RECT with LT or UT';
  throw misuse('ERR_OPTION', 'opts', expected, promised.replaceAll(' ', ' with '));
}

function partToRead(A: Operand, { LT, UT, UHESS, SYM }: LinsolveOptions): Operand {
  if (LT || UT) return triangularPart(A, UT ? 'upper' : 'lower');
  if (UHESS || SYM) requireSquare('A', A);
  return SYM ? symmetricFrom(A, 'upper') : A;
}

function factor(A: Operand, { LT, UT, POSDEF, RECT, TRANSA }: LinsolveOptions): System {
  if (RECT || A.rows !== A.cols) return qrSystem(A);
  if (LT || UT) return triangularSolver(A, (TRANSA ? LT : UT) ? 'upper' : 'lower');
  const solver = POSDEF ? choleskySolver(A) : luSolver(A);
  if (solver) return solver;
  throw misuse(
    'ERR_NOT_SEMIDEFINITE',
    'A',
    'a positive definite matrix, as opts.POSDEF says',
    'one that is not',
  );
}
