import { types } from 'node:util';
import { requireReal } from './imaginary';
import { Matrix, toDenseMatrix, type VectorLike } from './matrix';
import { type CompressedColumns, SparseMatrix, toSparseMatrix } from './sparse-matrix';

/** A matrix as the methods see it. */
export type Operand = Matrix | CompressedColumns;

export function isSparse(A: Operand): A is CompressedColumns {
  return 'colPtr' in A;
}

/** The stored entries, in no promised order. */
export function entriesOf(A: Operand): Float64Array {
  return isSparse(A) ? A.values : A.data;
}

/** Where column j begins among those entries. */
export function columnStart(A: Operand, j: number): number {
  return isSparse(A) ? A.colPtr[j] : j * A.rows;
}

/** A's shape and pattern with other entries. */
export function withEntries<Kind extends Operand>(A: Kind, entries: Float64Array): Kind {
  return (isSparse(A) ? { ...A, values: entries } : new Matrix(A.rows, A.cols, entries)) as Kind;
}

/** A with entries of its own, to be changed in place. A sparse pattern is shared. */
export function withOwnEntries<Kind extends Operand>(A: Kind): Kind {
  return withEntries(A, entriesOf(A).slice());
}

/** Entry (i, j), by bisection. */
export function sparseEntry(
  { colPtr, rowIndex, values }: CompressedColumns,
  i: number,
  j: number,
): number {
  for (let low = colPtr[j], high = colPtr[j + 1]; low < high;) {
    const middle = (low + high) >>> 1;
    if (rowIndex[middle] === i) return values[middle];
    if (rowIndex[middle] < i) low = middle + 1;
    else high = middle;
  }
  return 0;
}

export function diagonalOf(A: Operand): Float64Array {
  const diagonal = new Float64Array(Math.min(A.rows, A.cols));
  for (let j = 0; j < diagonal.length; j++) {
    diagonal[j] = isSparse(A) ? sparseEntry(A, j, j) : A.data[j + j * A.rows];
  }
  return diagonal;
}

export function densified(A: Operand): Matrix {
  return isSparse(A) ? toSparseMatrix(A).toDense() : A;
}

interface MathjsSparse {
  toJSON(): { size: number[]; ptr: number[]; index: number[]; values?: VectorLike };
}

function fromMathjs(source: MathjsSparse): SparseMatrix {
  const { size, ptr, index, values } = source.toJSON();
  const columns = new Int32Array(index.length);
  for (let j = 0; j < size[1]; j++) columns.fill(j, ptr[j], ptr[j + 1]);
  return SparseMatrix.fromTriplets(size[0], size[1], index, columns, values ?? index.map(() => 1));
}

/** Another thread could change shared indices after their check, and lead a kernel out of bounds. */
function withOwnPattern(A: SparseMatrix): SparseMatrix {
  const { rows, cols, colPtr, rowIndex, values } = A;
  const isShared = [colPtr, rowIndex].some(({ buffer }) => types.isSharedArrayBuffer(buffer));
  return isShared ? new SparseMatrix(rows, cols, colPtr.slice(), rowIndex.slice(), values) : A;
}

/** A caller's matrix, checked and not copied unless its form demands it. Sparse stays sparse. */
export function toOperand(name: string, source: unknown): Operand {
  requireReal(name, source);
  if (typeof source === 'object' && source !== null) {
    if ('colPtr' in source) return withOwnPattern(toSparseMatrix(source as CompressedColumns));
    if ('isSparseMatrix' in source && 'toJSON' in source) return fromMathjs(source as MathjsSparse);
  }
  return toDenseMatrix(name, source);
}
