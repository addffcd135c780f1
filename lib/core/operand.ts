import { types } from 'node:util';
import { type DenseMatrix, entry, matrixOf } from './block';
import { refuseForeignComplex, toAnyDenseMatrix } from './complex/matrix';
import { scalarOf, widthOf } from './complex/scalar';
import { ComplexSparseMatrix, toAnySparseMatrix } from './complex/sparse-matrix';
import { requireReal } from './imaginary';
import { Matrix, toDenseMatrix, type VectorLike } from './matrix';
import { type CompressedColumns, SparseMatrix } from './sparse-matrix';

/** A matrix as the methods see it. */
export type Operand = DenseMatrix | CompressedColumns;

/** The same for a method that stays real. */
export type RealOperand = Matrix | CompressedColumns;

export function isSparse(A: Operand): A is CompressedColumns {
  return 'colPtr' in A;
}

/** The stored entries' doubles, in no promised order. */
export function entriesOf(A: Operand): Float64Array {
  return isSparse(A) ? A.values : A.data;
}

/** Where column j begins among those doubles. */
export function columnStart(A: Operand, j: number): number {
  return widthOf(A) * (isSparse(A) ? A.colPtr[j] : j * A.rows);
}

/** A's shape and pattern with other entries. */
export function withEntries<Kind extends Operand>(A: Kind, entries: Float64Array): Kind {
  return (
    isSparse(A) ? { ...A, values: entries } : matrixOf(scalarOf(A), A.rows, A.cols, entries)
  ) as Kind;
}

/** A with entries of its own, to be changed in place. A sparse pattern is shared. */
export function withOwnEntries<Kind extends Operand>(A: Kind): Kind {
  return withEntries(A, entriesOf(A).slice());
}

/** Entry (i, j) or its real part, by bisection. */
export function sparseEntry(A: CompressedColumns, i: number, j: number): number {
  const { colPtr, rowIndex, values } = A;
  for (let low = colPtr[j], high = colPtr[j + 1]; low < high;) {
    const middle = (low + high) >>> 1;
    if (rowIndex[middle] === i) return values[widthOf(A) * middle];
    if (rowIndex[middle] < i) low = middle + 1;
    else high = middle;
  }
  return 0;
}

/** The diagonal, or its real parts. */
export function diagonalOf(A: Operand): Float64Array {
  const diagonal = new Float64Array(Math.min(A.rows, A.cols));
  for (let j = 0; j < diagonal.length; j++) {
    diagonal[j] = isSparse(A) ? sparseEntry(A, j, j) : entry(A, j, j);
  }
  return diagonal;
}

export function densified(A: RealOperand): Matrix;
export function densified(A: Operand): DenseMatrix;
export function densified(A: Operand): DenseMatrix {
  return isSparse(A) ? toAnySparseMatrix(A).toDense() : A;
}

interface MathjsSparse {
  toJSON(): { size: number[]; ptr: number[]; index: number[]; values?: VectorLike };
}

function fromMathjs(source: MathjsSparse, read: typeof toAnyDenseMatrix): CompressedColumns {
  const { size, ptr, index, values } = source.toJSON();
  const columns = new Int32Array(index.length);
  for (let j = 0; j < size[1]; j++) columns.fill(j, ptr[j], ptr[j + 1]);
  const entries = read('values', values ?? index.map(() => 1));
  const Class = entries instanceof Matrix ? SparseMatrix : ComplexSparseMatrix;
  return Class.fromTriplets(size[0], size[1], index, columns, entries.data);
}

/** Another thread could change shared indices after their check, and lead a kernel out of bounds. */
function withOwnPattern(A: CompressedColumns): CompressedColumns {
  const { colPtr, rowIndex } = A;
  const isShared = [colPtr, rowIndex].some(({ buffer }) => types.isSharedArrayBuffer(buffer));
  return isShared
    ? toAnySparseMatrix({ ...A, colPtr: colPtr.slice(), rowIndex: rowIndex.slice() })
    : A;
}

function sparseOperand(
  source: unknown,
  read: typeof toAnyDenseMatrix,
): CompressedColumns | undefined {
  if (typeof source !== 'object' || source === null) return undefined;
  if ('colPtr' in source) return withOwnPattern(toAnySparseMatrix(source as CompressedColumns));
  const isMathjs = 'isSparseMatrix' in source && 'toJSON' in source;
  return isMathjs ? fromMathjs(source as MathjsSparse, read) : undefined;
}

/** A caller's real matrix, checked and not copied unless its form demands it. Sparse stays sparse. */
export function toOperand(name: string, source: unknown): RealOperand {
  requireReal(name, source);
  return sparseOperand(source, toDenseMatrix) ?? toDenseMatrix(name, source);
}

/** The same for a call that takes complex matrices too. */
export function toAnyOperand(name: string, source: unknown): Operand {
  refuseForeignComplex(name, source);
  return sparseOperand(source, toAnyDenseMatrix) ?? toAnyDenseMatrix(name, source);
}
