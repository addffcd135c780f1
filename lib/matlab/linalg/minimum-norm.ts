// The functions that go by the singular values, all with the tolerance max(m, n)·eps(‖A‖₂).
import { type DenseMatrix, view } from '../../core/block';
import { ComplexMatrix } from '../../core/complex/matrix';
import { type Complex, scalarOf } from '../../core/complex/scalar';
import { misuse } from '../../core/errors';
import type { Matrix } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import { densified, isSparse } from '../../core/operand';
import { toleranceFor } from '../../direct/decomposition/tolerance';
import { thinSvd } from '../../kernels/dense/svd-eigen';
import { copy } from '../../kernels/rearrange';
import { scaled } from '../../kernels/scaling';
import { analyse, consume } from '../../solve/analyse';
import { echelonNullBasis } from '../../solve/backslash/echelon';
import { factorize } from '../../solve/factorize';
import { lstsq } from '../../solve/lstsq';
import { pinv as pseudoinverse } from '../../solve/pinv';
import { shapedLike } from '../arrays/entries';
import { refuseMore } from '../surplus';
import {
  type Numeric,
  type NumericMatrix,
  type OrComplex,
  type Skipped,
  toNumeric,
  toNumericFull,
  toResult,
  type Value,
} from '../values';
import { warn } from '../warnings';
import { requireRows, toChoice, toChoices, toFinite, toTolerance } from './arguments';
import { Decomposition } from './decomposition';
import { defaultRankTolerance, warnOfRank } from './system';

/** The Moore–Penrose pseudoinverse. Singular values up to `tol` count as zero. */
export function pinv(A: number, tol?: Value | Skipped): number;
export function pinv(A: Value, tol?: Value | Skipped): Matrix;
export function pinv(A: number | Complex, tol?: Value | Skipped): number | Complex;
export function pinv(A: Numeric, tol?: Value | Skipped): Matrix | ComplexMatrix;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function pinv(A: Value, tol?: Value | Skipped): Matrix;
export function pinv(A: Numeric, tol?: Value | Skipped): unknown {
  refuseMore('pinv', arguments, 2);
  return shapedLike([A], pseudoinverse(toNumeric('A', A), { tol: toTolerance('tol', tol) }));
}

/** The shortest X that minimises `norm(A*X - B)`. With `'warn'`, it warns if A lacks full rank. */
export function lsqminnorm<Left extends Numeric, Right extends Numeric>(
  A: Left,
  B: Right,
  rankWarn?: 'warn' | 'nowarn',
): OrComplex<Left | Right, Matrix>;
export function lsqminnorm<Left extends Numeric, Right extends Numeric>(
  A: Left,
  B: Right,
  tol: Value | Skipped,
  rankWarn?: 'warn' | 'nowarn',
): OrComplex<Left | Right, Matrix>;
export function lsqminnorm(A: Numeric, B: Numeric, ...options: unknown[]): NumericMatrix {
  const tol = typeof options[0] === 'string' ? undefined : toTolerance('tol', options.shift());
  const [rankWarn] = toChoices(options, ['warn', 'nowarn']);
  const left = toNumeric('A', A);
  const right = requireRows(toNumericFull('B', B), left.rows) as Matrix | ComplexMatrix;
  const { x, rank, minimumNorm, status } = lstsq(left, right, { tol });
  if (!minimumNorm) {
    const doubt = status === 'converged' ? 'may not be the shortest' : 'has not converged';
    warn(
      'ginv:lsqminnorm:iterated',
      `A is too large to factor, and the iterative solution ${doubt}.`,
    );
  }
  if (rankWarn === 'warn' && rank < Math.min(left.rows, left.cols)) {
    warnOfRank(rank, tol ?? defaultRankTolerance(left));
  }
  return toResult(x as DenseMatrix);
}

/** The number of singular values above `tol`, or the rank of a `'qr'` or `'cod'` decomposition. */
export function rank(A: Numeric | Decomposition, tol?: Value | Skipped): number {
  refuseMore('rank', arguments, 2);
  const cut = toTolerance('tol', tol);
  if (!(A instanceof Decomposition)) {
    return consume(analyse(toNumeric('A', A), { tol: cut }), ({ D }) => D.rank);
  }
  if (cut !== undefined) {
    throw misuse('ERR_OPTION', 'tol', "none: a decomposition has its 'RankTolerance'", `${cut}`);
  }
  if ('rank' in A.system) return A.system.rank;
  throw misuse('ERR_UNSUPPORTED', 'dA', "a decomposition of type 'qr' or 'cod'", `'${A.Type}'`);
}

/**
 * An orthonormal basis of the null space; also exported as `null`. With `'rational'`, the basis
 * that the reduced row echelon form gives.
 */
export function nullspace(A: Numeric, tol?: Value | Skipped | 'rational' | 'r'): Matrix {
  refuseMore('nullspace', arguments, 2);
  const matrix = toFinite('A', A);
  requireDenseRoom(matrix.cols, matrix.cols - matrix.rows, 1, scalarOf(matrix));
  if (typeof tol === 'string') {
    toChoice('option', tol, ['rational']);
    return toResult(echelonNullBasis(scaled('A', densified(matrix)).matrix));
  }
  const method = isSparse(matrix) ? 'auto' : 'svd';
  const factors = factorize(matrix, { tol: toTolerance('tol', tol), method });
  try {
    return toResult(factors.nullSpace());
  } finally {
    factors.dispose();
  }
}

/** An orthonormal basis of the range: the left singular vectors of the values above `tol`. */
export function orth(A: Numeric, tol?: Value | Skipped): Matrix {
  refuseMore('orth', arguments, 2);
  const given = scaled('A', toNumericFull('A', A));
  const tolerance = toleranceFor(given, { tol: toTolerance('tol', tol) });
  const { U, sigma } = thinSvd(given.matrix);
  const cut = tolerance.at(sigma[0] ?? 0);
  return toResult(copy(view(U, 0, 0, U.rows, sigma.filter((value) => value > cut).length)));
}
