import { isSparse } from '../../core/operand';
import type { SparseMatrix } from '../../core/sparse-matrix';
import { gatherColumns } from '../../core/sparse-structure';
import { withoutZeros } from '../../direct/sparse/rearrange';
import { transposeOf } from '../../solve/products';
import { type AnyMatrix, toMatrix, type Value } from '../values';
import {
  asSparse,
  build,
  buildSparse,
  entryAt,
  isScalar,
  type Result,
  tabulate,
  unwrapped,
} from './entries';
import { reshape } from './rearrange';
import { checkSubscriptCount, type Subscript, toExisting } from './subscripts';

/** `A(k)` or `A(i, j)`, as a copy. `subsref(A, ':', colon(1, 3))` is `A(:, 1:3)`. */
export function subsref(
  A: Value,
  ...subscripts: [k: Subscript] | [i: Subscript, j: Subscript]
): Result {
  checkSubscriptCount('subsref', subscripts.length);
  const matrix = toMatrix('A', A);
  if (subscripts.length === 2) return unwrapped(submatrixAt(matrix, ...subscripts));
  return unwrapped(subscripts[0] === ':' ? reshape(matrix, [], 1) : listed(matrix, subscripts[0]));
}

export function submatrixAt(A: AnyMatrix, i: Subscript, j: Subscript): AnyMatrix {
  const J = toExisting('j', j, A.cols).data;
  if (isSparse(A) && i === ':') return columnsOf(A, J);
  const I = toExisting('i', i, A.rows).data;
  if (!isSparse(A)) {
    const { rows, data } = A;
    return tabulate(I.length, J.length, (k, l) => data[I[k] - 1 + (J[l] - 1) * rows]);
  }
  // Choosing rows through the transpose costs a step for every row. A small block is looked up.
  const places = I.length * J.length;
  if (places > A.rows) return transposeOf(columnsOf(asSparse(transposeOf(columnsOf(A, J))), I));
  return buildSparse(I.length, J.length, places, (put) =>
    J.forEach((col, l) => I.forEach((row, k) => put(k, l, entryAt(A, row - 1, col - 1)))),
  );
}

function columnsOf(A: SparseMatrix, J: Float64Array): SparseMatrix {
  return withoutZeros(
    gatherColumns(
      A,
      J.map((j) => j - 1),
    ),
  );
}

/** The result has the subscript's shape, except that part of a vector lies as the vector does. */
function listed(A: AnyMatrix, k: Subscript): AnyMatrix {
  const K = toExisting('k', k, A.rows * A.cols);
  const count = K.data.length;
  const followsA = !isScalar(A) && [A, K].every(({ rows, cols }) => rows === 1 || cols === 1);
  const [rows, cols] = !followsA ? [K.rows, K.cols] : A.rows === 1 ? [1, count] : [count, 1];
  return build(isSparse(A), rows, cols, count, (put) =>
    K.data.forEach((index, place) => {
      const value = entryAt(A, (index - 1) % A.rows, Math.floor((index - 1) / A.rows));
      put(place % rows, Math.floor(place / rows), value);
    }),
  );
}
