import { type DenseMatrix, matrixOf } from '../../core/block';
import { complexAt } from '../../core/complex/arithmetic';
import { asComplex } from '../../core/complex/parts';
import { type Scalar, widthOf } from '../../core/complex/scalar';
import { misuse, shapeOf } from '../../core/errors';
import { densified, isSparse, type Operand } from '../../core/operand';
import { placed } from '../../kernels/rearrange';
import { type AnyMatrix, type Booleans, type Numeric, toNumeric, toResult } from '../values';
import {
  asSparse,
  build,
  forEachEntry,
  isScalar,
  kindOf,
  type Put,
  putEntry,
  putInto,
  storedCount,
} from '../arrays/entries';
import { holdsOnlyTruths, isMask, maskedLike, toMaskOrNumeric } from '../arrays/masks';
import { reshaped, tiled } from '../arrays/rearrange';
import {
  checkSubscriptCount,
  checkSubscripts,
  type Subscript,
  toExisting,
  toIndices,
  withScalarMasks,
} from './subscripts';
import { submatrixAt } from './subsref';

/** The subscripts of an assignment, and then what is assigned. */
export type Assignment =
  [k: Subscript, B: Numeric | Booleans] | [i: Subscript, j: Subscript, B: Numeric | Booleans];

/**
 * What A is after `A(k) = B` or `A(i, j) = B`. A itself is not changed, so write
 * `A = subsasgn(A, i, j, B)`, or in a loop use `assign`. It grows as needed, and a B of `[]` deletes.
 */
export function subsasgn(A: Numeric, ...rest: Assignment): AnyMatrix {
  return toResult(assigned('subsasgn', A, rest, enlarged));
}

/** Gives the full matrix to write into: A's entries, in this size and with this scalar. */
export type Room = (A: DenseMatrix, rows: number, cols: number, scalar: Scalar) => DenseMatrix;

export const enlarged: Room = (A, rows, cols, scalar) => {
  const source = scalar.width === 2 ? asComplex(A) : A;
  // An empty matrix may be wider than what it grows into.
  return A.data.length === 0 ? matrixOf(scalar, rows, cols) : placed(source, rows, cols);
};

export function assigned(
  call: string,
  given: unknown,
  rest: readonly unknown[],
  room: Room,
): Operand {
  checkSubscriptCount(call, rest.length - 1);
  const [A, source] = [toNumeric('A', given), rest.at(-1)];
  const [i, j] = withScalarMasks(A, rest.slice(0, -1));
  if (Array.isArray(source) && source.length === 0) {
    return rest.length === 2 ? withoutEntries(A, i) : withoutLines(A, i, j);
  }
  const B = toMaskOrNumeric('B', source);
  const staysMask = isMask(A) ? holdsOnlyTruths(B) : isMask(B) && A.rows + A.cols === 0;
  const C = rest.length === 2 ? withEntries(A, i, B, room) : withBlock(A, i, j, B, room);
  return maskedLike({ isMask: staysMask }, C);
}

function withBlock(A: Operand, i: Subscript, j: Subscript, given: Operand, room: Room): Operand {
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
  const B = fitted(isSparse(A) ? asSparse(given) : densified(given), I.length, J.length);
  const kind = kindOf(A, B);
  if (!isSparse(A)) {
    const C = room(A, rows, cols, kind.scalar);
    const put = putInto(C);
    forEachEntry(B, (k, l, re, im) => put(I[k] - 1, J[l] - 1, re, im));
    return C;
  }
  const [rowSource, colSource] = [lastPlaces(I), lastPlaces(J)];
  return build(kind, rows, cols, storedCount(A) + storedCount(B), (put) => {
    forEachEntry(A, (row, col, re, im) => {
      if (!colSource.has(col + 1) || !rowSource.has(row + 1)) put(row, col, re, im);
    });
    forEachEntry(B, (k, l, re, im) => {
      if (rowSource.get(I[k]) === k && colSource.get(J[l]) === l) put(I[k] - 1, J[l] - 1, re, im);
    });
  });
}

/** A scalar fills the block, and a vector may lie either way. */
function fitted(B: Operand, rows: number, cols: number): Operand {
  if (B.rows === rows && B.cols === cols) return B;
  if (isScalar(B)) return tiled(B, rows, cols);
  const isTurned = B.rows === cols && B.cols === rows && (rows === 1 || cols === 1);
  if (isTurned || (rows * cols === 0 && B.rows * B.cols === 0)) return reshaped(B, rows, cols);
  throw misuse('ERR_SHAPE', 'B', `a scalar or a ${rows}×${cols} matrix`, shapeOf(B));
}

/** Where an index is repeated, its last value stands. */
function lastPlaces(indices: Float64Array): Map<number, number> {
  const places = new Map<number, number>();
  indices.forEach((index, place) => places.set(index, place));
  return places;
}

function withEntries(A: Operand, k: Subscript, given: Operand, room: Room): Operand {
  const count = A.rows * A.cols;
  const K = toIndices('k', k, count).data;
  const B = densified(given);
  if (!isScalar(B) && storedCount(B) !== K.length) {
    throw misuse('ERR_SHAPE', 'B', `a scalar or ${K.length} entries`, shapeOf(B));
  }
  // Only a vector, or nothing, can grow by one subscript.
  const isRow = A.rows <= 1;
  const largest = checkSubscripts('k', K, isRow || A.cols === 1 ? Infinity : count);
  const [rows, cols] = largest <= count ? [A.rows, A.cols] : isRow ? [1, largest] : [largest, 1];
  const [width, step] = [widthOf(B), isScalar(B) ? 0 : 1];
  const write = (put: Put, index: number, place: number): void =>
    putEntry(
      put,
      (index - 1) % rows,
      Math.floor((index - 1) / rows),
      complexAt(width, B.data, step * place),
    );
  const kind = kindOf(A, B);
  if (!isSparse(A)) {
    const C = room(A, rows, cols, kind.scalar);
    const put = putInto(C);
    K.forEach((index, place) => write(put, index, place));
    return C;
  }
  const sources = lastPlaces(K);
  return build(kind, rows, cols, storedCount(A) + sources.size, (put) => {
    forEachEntry(A, (i, j, re, im) => void (sources.has(i + j * rows + 1) || put(i, j, re, im)));
    for (const [index, place] of sources) write(put, index, place);
  });
}

/** The indices from 1 to `extent` that the subscript does not name. */
function others(name: string, subscript: Subscript, extent: number): Float64Array {
  const indices = toIndices(name, ':', extent).data;
  for (const index of toExisting(name, subscript, extent).data) indices[index - 1] = 0;
  return indices.filter((index) => index > 0);
}

function withoutLines(A: Operand, i: Subscript, j: Subscript): Operand {
  const [I, J] = [others('i', i, A.rows), others('j', j, A.cols)];
  if (j === ':') return submatrixAt(A, I, ':');
  if (I.length === 0) return submatrixAt(A, ':', J);
  if (J.length === 0) return submatrixAt(A, I, ':');
  if (I.length === A.rows || J.length === A.cols) return submatrixAt(A, ':', ':');
  throw misuse('ERR_INDEX', 'subsasgn', 'whole rows or columns to delete', 'a part of them');
}

function withoutEntries(A: Operand, k: Subscript): Operand {
  if (k === ':') return submatrixAt(A, [], []);
  const kept = others('k', k, A.rows * A.cols);
  if (kept.length === A.rows * A.cols) return submatrixAt(A, ':', ':');
  return A.cols === 1 && A.rows > 1
    ? submatrixAt(A, kept, ':')
    : submatrixAt(reshaped(A, 1, A.rows * A.cols), ':', kept);
}
