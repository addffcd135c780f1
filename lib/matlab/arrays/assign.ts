import { type DenseMatrix, matrixOf } from '../../core/block';
import { isIndex } from '../../core/checks';
import { ComplexMatrix } from '../../core/complex/matrix';
import { type Scalar, widthOf } from '../../core/complex/scalar';
import { ComplexSparseMatrix, toAnySparseMatrix } from '../../core/complex/sparse-matrix';
import { describe, misuse } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { allocateDense } from '../../core/memory';
import { entriesOf, isSparse } from '../../core/operand';
import { placeOf, SparseMatrix } from '../../core/sparse-matrix';
import { become } from '../outputs';
import { isComplexNumber, type NumericMatrix, toNumeric } from '../values';
import { isMask } from './masks';
import { assigned, type Assignment, enlarged } from './subsasgn';

const CLASSES = [Matrix, ComplexMatrix, SparseMatrix, ComplexSparseMatrix];

/**
 * `A(k) = B` or `A(i, j) = B` in place, for loops: it changes the matrix A itself, under every name
 * that it has, and returns it. As in `subsasgn`, A grows, shrinks or turns complex as needed.
 */
export function assign<Target extends NumericMatrix>(A: Target, ...rest: Assignment): Target {
  if (!CLASSES.some((Class) => A instanceof Class) || Object.isFrozen(A)) {
    const expected = 'a matrix object that can be changed, such as zeros(0) or full(x) gives';
    throw misuse('ERR_TYPE', 'A', expected, describe(A));
  }
  if (setOne(A, rest)) return A;
  const { buffer } = entriesOf(toNumeric('A', A));
  const readsA = rest.some((given) => (Object(given).data ?? Object(given)).buffer === buffer);
  const made = assigned('assign', A, rest, readsA ? enlarged : grown);
  const result = isSparse(made) ? toAnySparseMatrix(made) : made;
  if (result.constructor === A.constructor) Object.assign(A, result);
  else become(A, result);
  return A;
}

/** The usual step of a loop: one number into a place that exists. False for anything else. */
function setOne(A: NumericMatrix, rest: readonly unknown[]): boolean {
  const [first, second, value] = rest.length === 2 ? [rest[0], 1, rest[1]] : rest;
  if (rest.length > 3 || typeof first !== 'number' || typeof second !== 'number') return false;
  const i = rest.length === 2 ? (first - 1) % A.rows : first - 1;
  const j = rest.length === 2 ? Math.floor((first - 1) / A.rows) : second - 1;
  if (!isIndex(i, A.rows) || !isIndex(j, A.cols) || isMask(A)) return false;
  if (typeof value !== 'number' && !(widthOf(A) === 2 && isComplexNumber(value))) return false;
  if (!isSparse(A)) A.set(i, j, value as number);
  else setStored(A, i, j, typeof value === 'number' ? [value, 0] : [value.re, value.im]);
  return true;
}

function setStored(
  A: SparseMatrix | ComplexSparseMatrix,
  i: number,
  j: number,
  parts: number[],
): void {
  const width = widthOf(A);
  const found = placeOf(A, i, j);
  const [removed, added] = [Number(found >= 0), Number(parts.some((part) => part !== 0))];
  if (removed + added === 0) return;
  let p = A.colPtr[j];
  while (p < A.colPtr[j + 1] && A.rowIndex[p] < i) p++;
  if (removed !== added) {
    const count = A.nnz + added - removed;
    const [rowIndex, values] = [new Int32Array(count), new Float64Array(width * count)];
    rowIndex.set(A.rowIndex.subarray(0, p));
    rowIndex.set(A.rowIndex.subarray(p + removed), p + added);
    values.set(A.values.subarray(0, width * p));
    values.set(A.values.subarray(width * (p + removed)), width * (p + added));
    const colPtr = A.colPtr.slice();
    for (let k = j + 1; k <= A.cols; k++) colPtr[k] += added - removed;
    Object.assign(A, { colPtr, rowIndex, values });
  }
  if (added === 0) return;
  A.rowIndex[p] = i;
  A.values.set(parts.slice(0, width), width * p);
}

/** The storage that has zeros to spare after it, and whose it is. */
const rooms = new WeakMap<Float64Array, Float64Array>();

/** A itself if it is large enough. A vector, or a matrix that gains columns, takes room to spare. */
function grown(A: DenseMatrix, rows: number, cols: number, scalar: Scalar): DenseMatrix {
  const keepsPlaces = rows === A.rows || (cols === 1 && A.cols === 1);
  if (scalar.width !== widthOf(A) || !keepsPlaces) return enlarged(A, rows, cols, scalar);
  if (rows === A.rows && cols === A.cols) return A;
  const length = scalar.width * rows * cols;
  let room = rooms.get(A.data);
  rooms.delete(A.data);
  if (!room || room.length < length) {
    room = allocateDense(Math.max(rows * cols, Math.ceil(1.25 * A.rows * A.cols)), 1, scalar);
    room.set(A.data);
  }
  const data = room.subarray(0, length);
  rooms.set(data, room);
  return matrixOf(scalar, rows, cols, data);
}
