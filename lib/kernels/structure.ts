// Exact structure: a solver that reads only part of A must lose nothing by it, however small.
import type { DenseMatrix } from '../core/block';
import { copyEntry, isZeroEntry, widthOf, withScalarOf } from '../core/complex/scalar';
import { columnStart, entriesOf, isSparse, type Operand } from '../core/operand';
import type { CompressedColumns } from '../core/sparse-matrix';
import { frobenius } from './blas';
import { adjoint, copyUpper, mirrorUpper, transpose } from './rearrange';
import { addSparse } from './sparse/algebra';

export type Triangle = 'upper' | 'lower';

export function isAllFinite(A: Operand): boolean {
  return Number.isFinite(frobenius(A)) || entriesOf(A).every(Number.isFinite);
}

/** Whether A is zero outside the triangle. */
export function isTriangular(A: Operand, triangle: Triangle): boolean {
  const isUpper = triangle === 'upper';
  const width = widthOf(A);
  for (let j = 0; j < A.cols; j++) {
    const [first, end] = isUpper ? [j + 1, A.rows] : [0, Math.min(j, A.rows)];
    if (isSparse(A)) {
      for (let p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) {
        if (A.rowIndex[p] >= first && A.rowIndex[p] < end && !isZeroEntry(width, A.values, p))
          return false;
      }
    } else {
      for (let i = first; i < end; i++)
        if (!isZeroEntry(width, A.data, i + j * A.rows)) return false;
    }
  }
  return true;
}

/** A copy of one triangle of A. A sparse one stores its whole diagonal, zeros included. */
export function triangularPart<Kind extends Operand>(A: Kind, triangle: Triangle): Kind {
  if (isSparse(A)) return sparseTriangle(A, triangle) as Kind;
  const dense: DenseMatrix = A;
  return (triangle === 'upper' ? copyUpper(dense) : transpose(copyUpper(transpose(dense)))) as Kind;
}

function sparseTriangle(A: CompressedColumns, triangle: Triangle): CompressedColumns {
  const { rows, cols } = A;
  const width = widthOf(A);
  const isUpper = triangle === 'upper';
  const colPtr = new Int32Array(cols + 1);
  const rowIndex = new Int32Array(A.rowIndex.length + Math.min(rows, cols));
  const values = new Float64Array(width * rowIndex.length);
  let count = 0;
  for (let j = 0; j < cols; j++) {
    let diagonal = -1;
    if (!isUpper && j < rows) rowIndex[count++] = j;
    for (let p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) {
      const i = A.rowIndex[p];
      if (i === j) diagonal = p;
      if (isUpper ? i >= j : i <= j) continue;
      copyEntry(width, A.values, p, values, count);
      rowIndex[count++] = i;
    }
    if (isUpper && j < rows) rowIndex[count++] = j;
    if (diagonal >= 0)
      copyEntry(width, A.values, diagonal, values, isUpper ? count - 1 : colPtr[j]);
    colPtr[j + 1] = count;
  }
  const kept = { rowIndex: rowIndex.slice(0, count), values: values.slice(0, width * count) };
  return withScalarOf(A, { rows, cols, colPtr, ...kept });
}

/** A new Hermitian matrix that agrees with the square A in one triangle. */
export function symmetricFrom(A: Operand, triangle: Triangle): Operand {
  const upper = triangularPart(triangle === 'upper' ? A : adjoint(A), 'upper');
  if (!isSparse(upper)) return mirrorUpper(upper);
  const below = adjoint(upper);
  for (let j = 0; j < A.cols; j++) {
    // The diagonal counts once, and its imaginary part cancels.
    below.values[columnStart(below, j)] = 0;
  }
  return addSparse(upper, below, new Float64Array(A.cols).fill(1), Infinity) as CompressedColumns;
}
