// Between real and complex storage, dense or sparse.
import { type DenseMatrix, matrixOf } from '../block';
import { notReal } from '../imaginary';
import { Matrix } from '../matrix';
import { entriesOf, isSparse, type Operand } from '../operand';
import type { CompressedColumns } from '../sparse-matrix';
import { ComplexMatrix, interleave } from './matrix';
import { COMPLEX, holdsComplex, REAL, type Scalar } from './scalar';

function recast(A: Operand, entries: Float64Array, scalar: Scalar): Operand {
  if (!isSparse(A)) return matrixOf(scalar, A.rows, A.cols, entries);
  const { rows, cols, colPtr, rowIndex } = A;
  const real = { rows, cols, colPtr, rowIndex, values: entries };
  return scalar === REAL ? real : { ...real, scalar };
}

/** A itself if it is complex, and otherwise a complex copy. A sparse pattern is shared. */
export function asComplex(A: DenseMatrix): ComplexMatrix;
export function asComplex(A: CompressedColumns): CompressedColumns;
export function asComplex(A: Operand): Operand;
export function asComplex(A: Operand): Operand {
  return holdsComplex(A) ? A : recast(A, interleave(entriesOf(A)), COMPLEX);
}

/** For a method that stays real: what it gets from one that serves both scalars. */
export function asReal(A: DenseMatrix): Matrix {
  if (A instanceof Matrix) return A;
  throw notReal('the matrix');
}

/** A copy of one part of a complex A. A sparse pattern is shared, so zeros may be stored. */
export function partOf(A: DenseMatrix, part: 're' | 'im'): Matrix;
export function partOf(A: CompressedColumns, part: 're' | 'im'): CompressedColumns;
export function partOf(A: Operand, part: 're' | 'im'): Operand;
export function partOf(A: Operand, part: 're' | 'im'): Operand {
  const entries = entriesOf(A);
  const half = new Float64Array(entries.length / 2);
  for (let k = 0, p = part === 're' ? 0 : 1; k < half.length; k++, p += 2) half[k] = entries[p];
  return recast(A, half, REAL);
}

/** A ← its complex conjugate. A real A stays as it is. */
export function conjugate<Kind extends Operand>(A: Kind): Kind {
  const entries = entriesOf(A);
  // Subtracted from 0, so that a real entry does not get the imaginary part −0.
  if (holdsComplex(A)) for (let k = 1; k < entries.length; k += 2) entries[k] = 0 - entries[k];
  return A;
}

/** [Re X, Im X]: what a real matrix acts on in place of the complex X. */
export function splitParts({ rows, cols, data }: DenseMatrix): Matrix {
  const parts = new Matrix(rows, 2 * cols);
  for (let k = 0, size = rows * cols; k < size; k++) {
    parts.data[k] = data[2 * k];
    parts.data[size + k] = data[2 * k + 1];
  }
  return parts;
}

/** X from [Re X, Im X]. */
export function joinParts({ rows, cols, data }: DenseMatrix): ComplexMatrix {
  const X = new ComplexMatrix(rows, cols / 2);
  interleave(data.subarray(0, data.length / 2), data.subarray(data.length / 2), X.data);
  return X;
}

/** A real linear map of columns, applied to an X of either scalar. */
export function byParts(X: DenseMatrix, map: (X: DenseMatrix) => DenseMatrix): DenseMatrix {
  return holdsComplex(X) ? joinParts(map(splitParts(X))) : map(X);
}

/** A real or complex X, as a method that works on `scalar` needs it. A complex X stays complex. */
export function promoted(X: DenseMatrix, scalar: Scalar): DenseMatrix {
  return scalar.width === 2 ? asComplex(X) : X;
}
