import { type DenseMatrix, matrixOf } from '../../core/block';
import { isIndex } from '../../core/checks';
import { ComplexMatrix } from '../../core/complex/matrix';
import { widthOf } from '../../core/complex/scalar';
import { ComplexSparseMatrix, toAnySparseMatrix } from '../../core/complex/sparse-matrix';
import { describe, misuse } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { allocateDense } from '../../core/memory';
import { entriesOf, isSparse, type Operand } from '../../core/operand';
import { placeOf, SparseMatrix } from '../../core/sparse-matrix';
import { become } from '../outputs';
import { isComplexNumber, type NumericMatrix, toNumeric } from '../values';
import { isMask } from '../arrays/masks';
import { assigned, type Assignment, enlarged, type Room } from './subsasgn';
import { placeNamed } from './subscripts';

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
  const [subscripts, B] = [rest.slice(0, -1), rest.at(-1)];
  if (!isMask(A) && (setOne(A, subscripts, B) || setColumn(A, subscripts, B))) return A;
  const { buffer } = entriesOf(toNumeric('A', A));
  const readsA = rest.some((given) => (Object(given).data ?? Object(given)).buffer === buffer);
  const made = assigned('assign', A, rest, readsA ? enlarged : roomIn(A));
  const result = isSparse(made) ? toAnySparseMatrix(made) : made;
  if (result.constructor === A.constructor) Object.assign(A, result);
  else become(A, result);
  return A;
}

/** The usual step of a loop: one number, into a place that exists or at the end of a vector. */
function setOne(A: NumericMatrix, subscripts: readonly unknown[], value: unknown): boolean {
  if (typeof value !== 'number' && !(widthOf(A) === 2 && isComplexNumber(value))) return false;
  const count = A.rows * A.cols;
  const isAppended = subscripts.length === 1 && subscripts[0] === count + 1 && count > 1;
  if (isAppended && !isSparse(A) && Math.min(A.rows, A.cols) === 1) {
    const data = lengthened(A, A.data.length + widthOf(A));
    Object.assign(A, A.rows === 1 ? { cols: count + 1, data } : { rows: count + 1, data });
  }
  const place = placeNamed(A, subscripts);
  if (place < 0) return false;
  const [i, j] = [place % A.rows, Math.floor(place / A.rows)];
  if (!isSparse(A)) A.set(i, j, value as number);
  else setStored(A, i, j, typeof value === 'number' ? [value, 0] : [value.re, value.im]);
  return true;
}

/** `A(:, j) = x`, where both are full and of one scalar. */
function setColumn(A: NumericMatrix, subscripts: readonly unknown[], x: unknown): boolean {
  const [i, j] = subscripts;
  if (isSparse(A) || subscripts.length !== 2 || i !== ':') return false;
  if (typeof j !== 'number' || !isIndex(j - 1, A.cols)) return false;
  if (!(x instanceof Matrix || x instanceof ComplexMatrix) || widthOf(x) !== widthOf(A))
    return false;
  const column = A.column(j - 1);
  if (x.cols !== 1 || x.rows !== A.rows || x.data.length !== column.length) return false;
  column.set(x.data);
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

/** For a matrix that has grown: its storage, with the zeros that it has to spare. */
const rooms = new WeakMap<object, Float64Array>();

/** A's entries and then zeros, which are laid in ahead so that a growing A is seldom copied. */
function lengthened(A: DenseMatrix, length: number): Float64Array {
  let room = rooms.get(A);
  if (!room || room.buffer !== A.data.buffer || room.length < length) {
    room = allocateDense(Math.max(length, Math.ceil(1.25 * A.data.length)), 1);
    room.set(A.data);
    rooms.set(A, room);
  }
  return room.subarray(0, length);
}

/** The owner's own storage, as long as its entries keep their places. */
function roomIn(owner: Operand): Room {
  return (A, rows, cols, scalar) => {
    const keepsPlaces = rows === A.rows || (cols === 1 && A.cols === 1);
    if (scalar.width !== widthOf(A) || !keepsPlaces) return enlarged(A, rows, cols, scalar);
    if (rows === A.rows && cols === A.cols) return A;
    return matrixOf(
      scalar,
      rows,
      cols,
      lengthened(owner as DenseMatrix, scalar.width * rows * cols),
    );
  };
}
