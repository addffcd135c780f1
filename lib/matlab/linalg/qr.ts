import { type DenseMatrix, view } from '../../core/block';
import { asReal } from '../../core/complex/parts';
import { scalarOf } from '../../core/complex/scalar';
import { indexRange } from '../../core/indices';
import { Matrix } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import { isSparse } from '../../core/operand';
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
import { deferred, deferredSparse, once, outputs, type Outputs } from '../outputs';
import { type AnyMatrix, isSkipped, type Skipped, type Value } from '../values';
import {
  densePermutation,
  type Like,
  oneBased,
  requireRows,
  snapshot,
  toChoices,
  toFinite,
} from './arguments';

/** An option of `qr`. */
export type QrOption = 'econ' | 0 | 'vector' | 'matrix' | Skipped;

/** A[:, order] = Q·R, where R has `height` rows. */
interface Factors {
  readonly Q: Orthogonal;
  readonly R: AnyMatrix;
  readonly order: Int32Array;
}

/**
 * R alone, or `[Q, R]` with `A = Q*R`, or `[Q, R, P]` with `A*P = Q*R`: P makes the diagonal of a
 * dense R fall, and keeps a sparse R sparse. `'econ'` leaves out the zero rows of a tall R,
 * `'vector'` gives P as indices, and `0` does both. `qr(A, B)` has `C = Q'*B` in the place of Q.
 */
export function qr<Left extends Value>(
  A: Left,
  ...options: QrOption[]
): Outputs<Like<Left>, [Q: Like<Left>, R: Like<Left>, P: AnyMatrix]>;
export function qr<Left extends Value, Right extends Value>(
  A: Left,
  B: Right,
  ...options: QrOption[]
): Outputs<Like<Right>, [C: Like<Right>, R: Like<Left>, P: AnyMatrix]>;
export function qr(A: Value, ...rest: unknown[]): Outputs<AnyMatrix, AnyMatrix[]> {
  const hasB = typeof rest[0] !== 'string' && rest[0] !== 0 && !isSkipped(rest[0]);
  const matrix = snapshot(toFinite('A', A));
  const B = hasB ? snapshot(requireRows(toFinite('B', rest.shift()), matrix.rows)) : undefined;
  const [economy, form = economy === 0 ? 'vector' : 'matrix'] = toChoices(
    rest,
    ['econ', 0],
    ['vector', 'matrix'],
  );
  const height = economy === undefined ? matrix.rows : Math.min(matrix.rows, matrix.cols);

  const formWith = (columns: ColumnOrder): AnyMatrix[] => {
    const factors = once(() => factor(matrix, height, columns));
    const order = (): Int32Array => factors().order;
    return [
      B ? rotated(factors, B, height) : explicit(factors, matrix, height),
      isSparse(matrix)
        ? deferredSparse(() => factors().R as SparseMatrix)
        : deferred(() => factors().R as Matrix),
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

function factor(A: AnyMatrix, height: number, columns: ColumnOrder): Factors {
  const isPivoted = columns === 'pivoted';
  if (!isSparse(A)) {
    requireDenseRoom(A.rows, A.cols, 4);
    const work = copy(A);
    const { Q, order } = isPivoted
      ? greedyQr(work)
      : { Q: householderQr(work), order: indexRange(A.cols) };
    return { Q, order, R: asReal(copyUpper(view(work, 0, 0, height))) };
  }
  if (A.nnz === 0) {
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
function explicit(factors: () => Factors, A: AnyMatrix, width: number): AnyMatrix {
  const formed = (): Matrix => {
    requireDenseRoom(A.rows, width, isSparse(A) ? 4 : 1);
    return asReal(factors().Q.apply(Matrix.identity(A.rows, width), 'plain'));
  };
  return isSparse(A) ? deferredSparse(() => SparseMatrix.from(formed())) : deferred(formed);
}

/** The first `height` rows of QᵀB. */
function rotated(factors: () => Factors, B: AnyMatrix, height: number): AnyMatrix {
  const rotate = (X: DenseMatrix): Matrix =>
    asReal(copy(view(factors().Q.apply(copy(X), 'adjoint'), 0, 0, height)));
  return isSparse(B)
    ? deferredSparse(() => mapColumns(B, height, rotate))
    : deferred(() => rotate(B));
}
