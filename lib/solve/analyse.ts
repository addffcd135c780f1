import { scalarOf, widthOf } from '../core/complex/scalar';
import { misuse } from '../core/errors';
import { densified, isSparse, type Operand } from '../core/operand';
import { requireWorkRoom } from '../core/sparse-matrix';
import { type Decomposition, zero } from '../direct/decomposition/decomposition';
import type { Releasable, Task } from '../direct/decomposition/task';
import { type Tolerance, toleranceFor } from '../direct/decomposition/tolerance';
import { checkedPinv, mayNeedCheck } from '../direct/dense/checked-pinv';
import { type Scaled, scaled } from '../kernels/scaling';
import { requireSymmetric } from '../kernels/symmetry';
import {
  type FactorizeOptions,
  type GeneralMethod,
  isSemidefiniteMethod,
  type Method,
  refuseTwoTolerances,
} from './options';
import { type Outcome, rankDeficient } from './outcome';
import { decomposeDense } from './routes/dense';
import { decomposeSemidefinite, trySemidefinite } from './routes/semidefinite';
import { decomposeSparse } from './routes/sparse';

/** A scaled, and the decomposition of that scaled matrix. */
export interface Analysis extends Outcome, Releasable {
  readonly A: Scaled;
  readonly tolerance: Tolerance;
  readonly warnings: string[];
}

export interface AnalyseOptions extends Omit<FactorizeOptions, 'scale'> {
  /** For the triangular factor of a taller matrix: that one's rows, which set the default `tol`. */
  readonly sourceRows?: number;
  /** As in `Task`. */
  readonly singleSolve?: boolean;
  /** The caller may change a dense A while the analysis is still in use. */
  readonly outlivesInput?: boolean;
}

/** The step that `pinv`, `lstsq` and `factorize` share. */
export function analyse(input: Operand, options: AnalyseOptions): Analysis {
  const { singleSolve = false, method = 'auto', onProgress } = options;
  refuseTwoTolerances(options);
  // Before any fill: copies of A by rows and for SuiteSparse, and the vectors of a refined solve.
  if (isSparse(input)) requireWorkRoom(input, 48, 48 * widthOf(input));
  const A = scaled('A', input);
  const tolerance = toleranceFor(A, options, options.sourceRows);
  const warnings: string[] = [];
  const owned: Releasable[] = [];
  const release = (): void => owned.splice(0).forEach((resource) => resource.release());
  try {
    const {
      method: used,
      D,
      isChecked,
    } = decompose(A, method, {
      tolerance,
      singleSolve,
      report: (stage, done = 0) => onProgress?.({ stage, done }),
      warn: (message) => void (warnings.includes(message) || warnings.push(message)),
      own: (resource) => (owned.push(resource), resource),
    });
    const needsNoCheck = singleSolve || isChecked || used === 'svd' || used === 'gesvd';
    const isBorrowed = options.outlivesInput && A.matrix === input;
    const checked = needsNoCheck ? D : withCheckedPinv(A, D, isBorrowed ? 'borrowed' : 'lasting');
    return { A, tolerance, warnings, method: used, D: checked, release };
  } catch (error) {
    release();
    throw error;
  }
}

function withCheckedPinv(
  { matrix, norm }: Scaled,
  D: Decomposition,
  storage: 'borrowed' | 'lasting',
): Decomposition {
  const mustCopy = storage === 'borrowed' && !isSparse(matrix);
  if (mustCopy && !mayNeedCheck(norm, D)) return D;
  const A = mustCopy ? matrix.clone() : matrix;
  // Spelt out, since a spread would cost a tiny matrix a good part of its time.
  const { rows, cols, scalar, rank, columnSpace, rowSpace, solve } = D;
  return {
    rows,
    cols,
    scalar,
    rank,
    columnSpace,
    rowSpace,
    solve,
    pinv: () => checkedPinv(A, D, norm),
  };
}

/** Uses an analysis and then releases it. */
export function consume<Kind extends Analysis, Result>(
  analysis: Kind,
  use: (analysis: Kind) => Result,
): Result {
  try {
    return use(analysis);
  } finally {
    analysis.release();
  }
}

function decompose({ matrix: A, norm }: Scaled, method: Method, task: Task): Outcome {
  if (method === 'lu' && A.rows !== A.cols) {
    throw misuse('ERR_SHAPE', 'A', "a square matrix for method 'lu'", `${A.rows}×${A.cols}`);
  }
  if (isSemidefiniteMethod(method)) requireSymmetric('A', A);
  const { tol = 0, rtol = 0 } = task.tolerance.choice;
  if (norm <= tol || rtol >= 1) {
    const full = Math.min(A.rows, A.cols);
    if (full > 0 && (method === 'qr' || method === 'lu')) throw rankDeficient(method, 0, full);
    return { method: method === 'auto' ? 'cod' : method, D: zero(A.rows, A.cols, scalarOf(A)) };
  }
  if (isSemidefiniteMethod(method)) {
    const D = decomposeSemidefinite(A, method, task);
    return D ? { method, D } : general(A, 'auto', task);
  }
  const D = method === 'auto' && trySemidefinite(A, task);
  return D ? { method: 'cholesky', D } : general(A, method, task);
}

function general(A: Operand, method: GeneralMethod, task: Task): Outcome {
  if (isSparse(A) && (method === 'auto' || method === 'qr' || method === 'cod'))
    return decomposeSparse(A, method, task);
  return decomposeDense(densified(A), method, task);
}
