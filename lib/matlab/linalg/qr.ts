import { type DenseMatrix, identityOf, view } from '../../core/block';
import { asComplex, byParts } from '../../core/complex/parts';
import { type Scalar, scalarOf } from '../../core/complex/scalar';
import { indexRange } from '../../core/indices';
import { requireDenseRoom } from '../../core/memory';
import { isSparse, type Operand } from '../../core/operand';
import { SparseMatrix } from '../../core/sparse-matrix';
import { gatherColumns } from '../../core/sparse-structure';
import { mapColumns, permutedDiagonal, withoutZeros } from '../../direct/sparse/rearrange';
import type { Orthogonal } from '../../kernels/dense/orthogonal';
import { greedyQr, householderQr } from '../../kernels/dense/qr';
import { copy, copyUpper } from '../../kernels/rearrange';
import { requireRoomForSparseQr } from '../../kernels/sparse/factors';
import { columnOrder } from '../../kernels/sparse/ordering';
import { sparseQr } from '../../kernels/sparse/qr';
import { sparseQrTolerance } from '../../solve/backslash/sparse-basic-qr';
import { asSparse, copyOf, kindOf } from '../arrays/entries';
import { deferred, deferredSparse, once, outputs, type Outputs } from '../outputs';
import {
  type AnyMatrix,
  isSkipped,
  type Numeric,
  type NumericMatrix,
  type OrComplex,
  type Skipped,
} from '../values';
import {
  densePermutation,
  type Like,
  oneBased,
  requireRows,
  toChoices,
  toFinite,
} from './arguments';

/** An option of `qr`. */
export type QrOption = 'econ' | 0 | 'vector' | 'matrix' | Skipped;

/** A[:, order] = Q·R, where R has `height` rows. */
interface Factors {
  readonly Q: Orthogonal;
  readonly R: Operand;
  readonly order: Int32Array;
}

/**
 * R alone, or `[Q, R]` with `A = Q*R`, or `[Q, R, P]` with `A*P = Q*R`: P makes the diagonal of a
 * dense R fall, and keeps a sparse R sparse. `'econ'` leaves out the zero rows of a tall R,
 * `'vector'` gives P as indices, and `0` does both. `qr(A, B)` has `C = Q'*B` in the place of Q.
 */
export function qr<Left extends Numeric>(
  A: Left,
  ...options: QrOption[]
): Outputs<Like<Left>, [Q: Like<Left>, R: Like<Left>, P: AnyMatrix]>;
export function qr<Left extends Numeric, Right extends Numeric>(
  A: Left,
  B: Right,
  ...options: QrOption[]
): Outputs<
  OrComplex<Left, Like<Right>>,
  [C: OrComplex<Left, Like<Right>>, R: Like<Left>, P: AnyMatrix]
>;
export function qr(A: Numeric, ...rest: unknown[]): unknown {
  const hasB = typeof rest[0] !== 'string' && rest[0] !== 0 && !isSkipped(rest[0]);
  const matrix = copyOf(toFinite('A', A));
  const B = hasB ? copyOf(requireRows(toFinite('B', rest.shift()), matrix.rows)) : undefined;
  const [economy, form = economy === 0 ? 'vector' : 'matrix'] = toChoices(
    rest,
    ['econ', 0],
    ['vector', 'matrix'],
  );
  const height = economy === undefined ? matrix.rows : Math.min(matrix.rows, matrix.cols);

  const formWith = (columns: ColumnOrder): NumericMatrix[] => {
    const factors = once(() => factor(matrix, height, columns));
    const order = (): Int32Array => factors().order;
    return [
      B ? rotated(factors, B, height, kindOf(matrix, B).scalar) : explicit(factors, matrix, height),
      (isSparse(matrix) ? deferredSparse : deferred)(() => factors().R, scalarOf(matrix)),
      form === 'matrix' && isSparse(matrix)
        ? deferredSparse(() => permutedDiagonal(order()))
        : deferred(() => (form === 'matrix' ? densePermutation : oneBased)(order())),
    ];
  };
  const plain = formWith('fixed');
  const pivoted = once(() => formWith('pivoted'));
  return outputs(plain[B ? 0 : 1], 3, (count) => (count < 3 ? plain : pivoted()));
}

type ColumnOrder = 'fixed' | 'pivoted';

function factor(A: Operand, height: number, columns: ColumnOrder): Factors {
  const isPivoted = columns === 'pivoted';
  if (!isSparse(A)) {
    requireDenseRoom(A.rows, A.cols, 4, scalarOf(A));
    const work = copy(A);
    const { Q, order } = isPivoted
      ? greedyQr(work)
      : { Q: householderQr(work), order: indexRange(A.cols) };
    return { Q, order, R: copyUpper(view(work, 0, 0, height)) };
  }
  if (A.values.length === 0) {
    const R = SparseMatrix.fromTriplets(height, A.cols, [], [], []);
    return {
      Q: { size: A.rows, scalar: scalarOf(A), apply: (X) => X },
      R,
      order: indexRange(A.cols),
    };
  }
  const first = isPivoted ? columnOrder(A) : indexRange(A.cols);
  const ordered = gatherColumns(A, first);
  requireRoomForSparseQr(ordered);
  const {
    Q,
    R,
    columnOrder: then,
  } = sparseQr(ordered, sparseQrTolerance(A), isPivoted ? 'natural' : 'fixed');
  return { Q, R: withoutZeros({ ...R, rows: height }), order: then.map((k) => first[k]) };
}

/** The first `width` columns of Q. */
function explicit(factors: () => Factors, A: Operand, width: number): NumericMatrix {
  const formed = (): DenseMatrix => {
    requireDenseRoom(A.rows, width, isSparse(A) ? 4 : 1, scalarOf(A));
    return factors().Q.apply(identityOf(scalarOf(A), A.rows, width), 'plain');
  };
  return isSparse(A)
    ? deferredSparse(() => asSparse(formed()), scalarOf(A))
    : deferred(formed, scalarOf(A));
}

/** The first `height` rows of QᵀB. */
function rotated(
  factors: () => Factors,
  B: Operand,
  height: number,
  scalar: Scalar,
): NumericMatrix {
  const rotate = (given: DenseMatrix): DenseMatrix => {
    const { Q } = factors();
    const apply = (X: DenseMatrix): DenseMatrix =>
      copy(view(Q.apply(copy(X), 'adjoint'), 0, 0, height));
    return Q.scalar.width === 2 ? apply(asComplex(given)) : byParts(given, apply);
  };
  return isSparse(B)
    ? deferredSparse(() => mapColumns(B, height, rotate), scalar)
    : deferred(() => rotate(B), scalar);
}
