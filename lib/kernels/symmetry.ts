// A complex matrix counts as symmetric if it is Hermitian, and is compared part by part.
import { type DenseMatrix, entry } from '../core/block';
import { holdsComplex, widthOf } from '../core/complex/scalar';
import { misuse } from '../core/errors';
import { EPS } from '../core/floating-point';
import { entriesOf, isSparse, type Operand, sparseEntry } from '../core/operand';
import type { CompressedColumns } from '../core/sparse-matrix';
import { nativeFor } from './addon';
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
      const difference = Math.abs(values[widthOf(A) * p] - sparseEntry(A, j, rowIndex[p]));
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
  const kind = holdsComplex(A) ? 'Hermitian' : 'symmetric';
  const got = mismatch ? describeMismatch(A, mismatch) : `a ${A.rows}×${A.cols} one`;
  throw misuse('ERR_NOT_SYMMETRIC', name, `a ${kind} matrix`, got);
}

function describeMismatch(A: Operand, { i, j }: Mismatch): string {
  if (i === j) return `one whose entry [${i}][${i}] is not real`;
  const fault = holdsComplex(A) ? 'are not conjugates' : 'differ';
  return `one whose entries [${i}][${j}] and [${j}][${i}] ${fault}`;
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
  const place = nativeFor(A).findAsymmetry(A, slack);
  if (place < 0) return undefined;
  const [i, j] = [place % A.rows, Math.floor(place / A.rows)];
  const [width, mirror] = [widthOf(A), j + i * A.rows];
  const real = Math.abs(entry(A, i, j) - entry(A, j, i));
  const imaginary = width === 2 ? Math.abs(A.data[2 * place + 1] + A.data[2 * mirror + 1]) : 0;
  return { i, j, difference: Math.max(real, imaginary) };
}

function sparseMismatch(A: CompressedColumns, slack: number): Mismatch | undefined {
  const B = adjoint(A);
  const width = widthOf(A);
  for (let j = 0; j < A.cols; j++) {
    const [endA, endB] = [A.colPtr[j + 1], B.colPtr[j + 1]];
    for (let p = A.colPtr[j], q = B.colPtr[j]; p < endA || q < endB;) {
      const rowA = p < endA ? A.rowIndex[p] : A.rows;
      const rowB = q < endB ? B.rowIndex[q] : A.rows;
      const i = Math.min(rowA, rowB);
      for (let part = 0; part < width; part++) {
        const difference = Math.abs(
          (rowA === i ? A.values[width * p + part] : 0) -
            (rowB === i ? B.values[width * q + part] : 0),
        );
        if (difference > slack) return { i, j, difference };
      }
      if (rowA === i) p++;
      if (rowB === i) q++;
    }
  }
  return undefined;
}
