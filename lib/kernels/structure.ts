// Exact structure: a solver that reads only part of A must lose nothing by it, however small.
import type { DenseMatrix } from '../core/block';
import { diagonalOf, entriesOf, isSparse, type Operand } from '../core/operand';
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
  for (let j = 0; j < A.cols; j++) {
    const [first, end] = isUpper ? [j + 1, A.rows] : [0, Math.min(j, A.rows)];
    if (isSparse(A)) {
      for (let p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) {
        if (A.rowIndex[p] >= first && A.rowIndex[p] < end && A.values[p] !== 0) return false;
      }
    } else {
      for (let i = first; i < end; i++) if (A.data[i + j * A.rows] !== 0) return false;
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
  const diagonal = diagonalOf(A);
  const isUpper = triangle === 'upper';
  const colPtr = new Int32Array(A.cols + 1);
  const rowIndex = new Int32Array(A.values.length + diagonal.length);
  const values = new Float64Array(rowIndex.length);
  let count = 0;
  const add = (i: number, value: number): void => {
    rowIndex[count] = i;
    values[count++] = value;
  };
  for (let j = 0; j < A.cols; j++) {
    if (!isUpper && j < A.rows) add(j, diagonal[j]);
    for (let p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) {
      if (isUpper ? A.rowIndex[p] < j : A.rowIndex[p] > j) add(A.rowIndex[p], A.values[p]);
    }
    if (isUpper && j < A.rows) add(j, diagonal[j]);
    colPtr[j + 1] = count;
  }
  const { rows, cols } = A;
  return { rows, cols, colPtr, rowIndex: rowIndex.slice(0, count), values: values.slice(0, count) };
}

/** A new symmetric matrix that agrees with the square A in one triangle. */
export function symmetricFrom(A: Operand, triangle: Triangle): Operand {
  const upper = triangularPart(triangle === 'upper' ? A : adjoint(A), 'upper');
  if (!isSparse(upper)) return mirrorUpper(upper);
  const below = adjoint(upper);
  for (let j = 0; j < A.cols; j++) below.values[below.colPtr[j]] = 0;
  return addSparse(upper, below, new Float64Array(A.cols).fill(1), Infinity) as CompressedColumns;
}
