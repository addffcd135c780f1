import type { DenseMatrix } from '../core/block';
import { asReal } from '../core/complex/parts';
import { misuse } from '../core/errors';
import { EPS } from '../core/floating-point';
import { entriesOf, isSparse, type Operand, sparseEntry } from '../core/operand';
import type { CompressedColumns } from '../core/sparse-matrix';
import { native } from './addon';
import { frobenius } from './blas';
import { largestMagnitude } from './norms';
import { adjoint } from './rearrange';

/** A pair of mirrored entries that differ by more than rounding. */
interface Mismatch {
  readonly i: number;
  readonly j: number;
  readonly difference: number;
}

/** Forming a product such as B·D·Bᵀ leaves its two triangles up to this many roundings apart. */
const ROUNDINGS = 64;

/** Whether A is square, and symmetric up to the rounding of its largest entry. */
export function isSymmetric(A: Operand): boolean {
  return A.rows === A.cols && findMismatch(A) === undefined;
}

/** A test of the first columns of a square A alone, which most unsymmetric sparse matrices fail. */
export function mayBeSymmetric(A: Operand): boolean {
  if (!isSparse(A)) return true;
  const { colPtr, rowIndex, values } = A;
  let slack: number | undefined;
  for (let j = 0; j < Math.min(A.cols, 8); j++) {
    for (let p = colPtr[j]; p < colPtr[j + 1]; p++) {
      const difference = Math.abs(values[p] - sparseEntry(A, j, rowIndex[p]));
      if (difference > 0 && difference > (slack ??= ROUNDINGS * EPS * frobenius(A))) return false;
    }
  }
  return true;
}

export function isExactlySymmetric(A: Operand): boolean {
  return A.rows === A.cols && mismatchAbove(A, 0) === undefined;
}

export function requireSymmetric(name: string, A: Operand): void {
  const mismatch = A.rows === A.cols ? findMismatch(A) : undefined;
  if (A.rows === A.cols && !mismatch) return;
  const got = mismatch
    ? `one whose entries [${mismatch.i}][${mismatch.j}] and [${mismatch.j}][${mismatch.i}] differ`
    : `a ${A.rows}×${A.cols} one`;
  throw misuse('ERR_NOT_SYMMETRIC', name, 'a symmetric matrix', got);
}

function findMismatch(A: Operand): Mismatch | undefined {
  const first = mismatchAbove(A, 0);
  if (!first) return undefined;
  const slack = ROUNDINGS * EPS * largestMagnitude(entriesOf(A));
  return first.difference > slack ? first : mismatchAbove(A, slack);
}

function mismatchAbove(A: Operand, slack: number): Mismatch | undefined {
  return isSparse(A) ? sparseMismatch(A, slack) : denseMismatch(A, slack);
}

function denseMismatch(A: DenseMatrix, slack: number): Mismatch | undefined {
  const place = native.findAsymmetry(A, slack);
  if (place < 0) return undefined;
  const [i, j] = [place % A.rows, Math.floor(place / A.rows)];
  return { i, j, difference: Math.abs(asReal(A).get(i, j) - asReal(A).get(j, i)) };
}

function sparseMismatch(A: CompressedColumns, slack: number): Mismatch | undefined {
  const B = adjoint(A);
  for (let j = 0; j < A.cols; j++) {
    const [endA, endB] = [A.colPtr[j + 1], B.colPtr[j + 1]];
    for (let p = A.colPtr[j], q = B.colPtr[j]; p < endA || q < endB;) {
      const rowA = p < endA ? A.rowIndex[p] : A.rows;
      const rowB = q < endB ? B.rowIndex[q] : A.rows;
      const i = Math.min(rowA, rowB);
      const difference = Math.abs(
        (rowA === i ? A.values[p++] : 0) - (rowB === i ? B.values[q++] : 0),
      );
      if (difference > slack) return { i, j, difference };
    }
  }
  return undefined;
}
