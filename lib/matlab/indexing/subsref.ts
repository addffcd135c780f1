import { matrixOf } from '../../core/block';
import { copyEntry, scalarOf, widthOf } from '../../core/complex/scalar';
import { Matrix } from '../../core/matrix';
import { isSparse, type Operand } from '../../core/operand';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { gatherColumns } from '../../core/sparse-structure';
import { withoutZeros } from '../../direct/sparse/rearrange';
import { transposeOf } from '../../solve/products';
import { type Numeric, toNumeric } from '../values';
import {
  asSparse,
  build,
  entryAt,
  isScalar,
  kindOf,
  putEntry,
  type Result,
  storedLike,
  unwrapped,
} from '../arrays/entries';
import { maskedLike } from '../arrays/masks';
import { reshaped } from '../arrays/rearrange';
import {
  checkSubscriptCount,
  placeNamed,
  type Subscript,
  toExisting,
  withScalarMasks,
} from './subscripts';

/** `A(k)` or `A(i, j)`, as a copy. `subsref(A, ':', colon(1, 3))` is `A(:, 1:3)`. */
export function subsref(
  A: Numeric,
  ...subscripts: [k: Subscript] | [i: Subscript, j: Subscript]
): Result {
  checkSubscriptCount('subsref', subscripts.length);
  if (A instanceof Matrix) {
    const place = placeNamed(A, subscripts);
    if (place >= 0) return A.get(place % A.rows, Math.floor(place / A.rows));
  }
  const matrix = toNumeric('A', A);
  const [i, j] = withScalarMasks(matrix, subscripts);
  if (subscripts.length === 2) return unwrapped(submatrixAt(matrix, i, j));
  return unwrapped(i === ':' ? reshaped(matrix, matrix.rows * matrix.cols, 1) : listed(matrix, i));
}

export function submatrixAt(A: Operand, i: Subscript, j: Subscript): Operand {
  const J = toExisting('j', j, A.cols).data;
  if (isSparse(A) && i === ':') return maskedLike(kindOf(A), columnsOf(A, J));
  const I = toExisting('i', i, A.rows).data;
  if (!isSparse(A)) {
    const [width, block] = [widthOf(A), matrixOf(scalarOf(A), I.length, J.length)];
    for (let l = 0, q = 0; l < J.length; l++) {
      const before = (J[l] - 1) * A.rows - 1;
      for (let k = 0; k < I.length; k++) copyEntry(width, A.data, before + I[k], block.data, q++);
    }
    return storedLike(A, block);
  }
  // Choosing rows through the transpose costs a step for every row. A small block is looked up.
  const places = I.length * J.length;
  if (places > A.rows) {
    return maskedLike(kindOf(A), transposeOf(columnsOf(asSparse(transposeOf(columnsOf(A, J))), I)));
  }
  return build(kindOf(A), I.length, J.length, places, (put) =>
    J.forEach((col, l) => I.forEach((row, k) => putEntry(put, k, l, entryAt(A, row - 1, col - 1)))),
  );
}

function columnsOf(A: CompressedColumns, J: Float64Array): CompressedColumns {
  return withoutZeros(
    gatherColumns(
      A,
      J.map((j) => j - 1),
    ),
  );
}

/** The result has the subscript's shape, except that part of a vector lies as the vector does. */
function listed(A: Operand, k: Subscript): Operand {
  const K = toExisting('k', k, A.rows * A.cols);
  const count = K.data.length;
  const followsA = !isScalar(A) && [A, K].every(({ rows, cols }) => rows === 1 || cols === 1);
  const [rows, cols] = !followsA ? [K.rows, K.cols] : A.rows === 1 ? [1, count] : [count, 1];
  return build(kindOf(A), rows, cols, count, (put) =>
    K.data.forEach((index, place) => {
      const value = entryAt(A, (index - 1) % A.rows, Math.floor((index - 1) / A.rows));
      putEntry(put, place % rows, Math.floor(place / rows), value);
    }),
  );
}
