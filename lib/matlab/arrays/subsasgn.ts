import { misuse, shapeOf } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { isSparse } from '../../core/operand';
import { placed } from '../../kernels/rearrange';
import { type AnyMatrix, toMatrix, type Value } from '../values';
import { asFull, asSparse, buildSparse, forEachEntry, isScalar, storedCount } from './entries';
import { reshape, tiled } from './rearrange';
import {
  checkSubscriptCount,
  checkSubscripts,
  type Subscript,
  toExisting,
  toIndices,
} from './subscripts';
import { submatrixAt } from './subsref';

/**
 * What A is after `A(k) = B` or `A(i, j) = B`. A itself is not changed, so write
 * `A = subsasgn(A, i, j, B)`. It grows as needed, and a B of `[]` deletes.
 */
export function subsasgn(
  A: Value,
  ...rest: [k: Subscript, B: Value] | [i: Subscript, j: Subscript, B: Value]
): AnyMatrix {
  checkSubscriptCount('subsasgn', rest.length - 1);
  const [matrix, source] = [toMatrix('A', A), rest.at(-1)];
  if (Array.isArray(source) && source.length === 0) {
    return rest.length === 2
      ? withoutEntries(matrix, rest[0])
      : withoutLines(matrix, rest[0], rest[1]);
  }
  const B = toMatrix('B', source);
  return rest.length === 2
    ? withEntries(matrix, rest[0], B)
    : withBlock(matrix, rest[0], rest[1], B);
}

function withBlock(A: AnyMatrix, i: Subscript, j: Subscript, given: AnyMatrix): AnyMatrix {
  // In a 0×0 matrix a colon takes its length from B.
  const isNew = A.rows + A.cols === 0;
  const lengthFor = (other: Subscript, own: number): number =>
    other !== ':' && toIndices('i or j', other, 0).data.length === 1
      ? given.rows * given.cols
      : own;
  const I = toIndices('i', i, isNew && i === ':' ? lengthFor(j, given.rows) : A.rows).data;
  const J = toIndices('j', j, isNew && j === ':' ? lengthFor(i, given.cols) : A.cols).data;
  const rows = Math.max(A.rows, checkSubscripts('i', I, Infinity));
  const cols = Math.max(A.cols, checkSubscripts('j', J, Infinity));
  const B = fitted(isSparse(A) ? asSparse(given) : asFull(given), I.length, J.length);
  if (!isSparse(A)) {
    const C = placed(A, rows, cols);
    forEachEntry(B, (k, l, value) => void (C.data[I[k] - 1 + (J[l] - 1) * rows] = value));
    return C;
  }
  const [rowSource, colSource] = [lastPlaces(I), lastPlaces(J)];
  return buildSparse(rows, cols, A.nnz + storedCount(B), (put) => {
    forEachEntry(A, (row, col, value) => {
      if (!colSource.has(col + 1) || !rowSource.has(row + 1)) put(row, col, value);
    });
    forEachEntry(B, (k, l, value) => {
      if (rowSource.get(I[k]) === k && colSource.get(J[l]) === l) put(I[k] - 1, J[l] - 1, value);
    });
  });
}

/** A scalar fills the block, and a vector may lie either way. */
function fitted(B: AnyMatrix, rows: number, cols: number): AnyMatrix {
  if (B.rows === rows && B.cols === cols) return B;
  if (isScalar(B)) return tiled(B, rows, cols);
  const isTurned = B.rows === cols && B.cols === rows && (rows === 1 || cols === 1);
  if (isTurned || (rows * cols === 0 && B.rows * B.cols === 0)) return reshape(B, rows, cols);
  throw misuse('ERR_SHAPE', 'B', `a scalar or a ${rows}×${cols} matrix`, shapeOf(B));
}

/** Where an index is repeated, its last value stands. */
function lastPlaces(indices: Float64Array): Map<number, number> {
  const places = new Map<number, number>();
  indices.forEach((index, place) => places.set(index, place));
  return places;
}

function withEntries(A: AnyMatrix, k: Subscript, B: AnyMatrix): AnyMatrix {
  const count = A.rows * A.cols;
  const K = toIndices('k', k, count).data;
  const values = asFull(B).data;
  if (values.length !== 1 && values.length !== K.length) {
    throw misuse('ERR_SHAPE', 'B', `a scalar or ${K.length} entries`, shapeOf(B));
  }
  const valueAt = (place: number): number => values[values.length === 1 ? 0 : place];
  // Only a vector, or nothing, can grow by one subscript.
  const isRow = A.rows <= 1;
  const largest = checkSubscripts('k', K, isRow || A.cols === 1 ? Infinity : count);
  const [rows, cols] = largest <= count ? [A.rows, A.cols] : isRow ? [1, largest] : [largest, 1];
  if (!isSparse(A)) {
    const C = new Matrix(rows, cols);
    C.data.set(A.data);
    K.forEach((index, place) => (C.data[index - 1] = valueAt(place)));
    return C;
  }
  const sources = lastPlaces(K);
  return buildSparse(rows, cols, A.nnz + sources.size, (put) => {
    forEachEntry(A, (i, j, value) => void (sources.has(i + j * rows + 1) || put(i, j, value)));
    for (const [index, place] of sources) {
      put((index - 1) % rows, Math.floor((index - 1) / rows), valueAt(place));
    }
  });
}

/** The indices from 1 to `extent` that the subscript does not name. */
function others(name: string, subscript: Subscript, extent: number): Float64Array {
  const indices = toIndices(name, ':', extent).data;
  for (const index of toExisting(name, subscript, extent).data) indices[index - 1] = 0;
  return indices.filter((index) => index > 0);
}

function withoutLines(A: AnyMatrix, i: Subscript, j: Subscript): AnyMatrix {
  const [I, J] = [others('i', i, A.rows), others('j', j, A.cols)];
  if (j === ':') return submatrixAt(A, I, ':');
  if (I.length === 0) return submatrixAt(A, ':', J);
  if (J.length === 0) return submatrixAt(A, I, ':');
  if (I.length === A.rows || J.length === A.cols) return submatrixAt(A, ':', ':');
  throw misuse('ERR_INDEX', 'subsasgn', 'whole rows or columns to delete', 'a part of them');
}

function withoutEntries(A: AnyMatrix, k: Subscript): AnyMatrix {
  if (k === ':') return submatrixAt(A, [], []);
  const kept = others('k', k, A.rows * A.cols);
  if (kept.length === A.rows * A.cols) return submatrixAt(A, ':', ':');
  return A.cols === 1 && A.rows > 1
    ? submatrixAt(A, kept, ':')
    : submatrixAt(reshape(A, 1, []), ':', kept);
}
