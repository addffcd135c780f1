// f(A, B) entry by entry, where a single row or column is repeated to fit the other side.
import { complexAt } from '../../core/complex/arithmetic';
import { ComplexMatrix } from '../../core/complex/matrix';
import { type Complex, widthOf } from '../../core/complex/scalar';
import { misuse, shapeOf } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { allocateDense } from '../../core/memory';
import { densified, entriesOf, isSparse, type Operand } from '../../core/operand';
import { SparseMatrix, toSparseMatrix } from '../../core/sparse-matrix';
import { type AnyMatrix, toResult } from '../values';
import { asSparse, buildSparse, forEachEntry, joined, storedCount } from './entries';
import { tiled } from './rearrange';

export type Operation = (a: number, b: number) => number;

export type ComplexOperation = (a: Complex, b: Complex) => Complex;

/** How many of the two sides must be sparse for the result to be. */
export type SparseIf = 'both' | 'either';

function sharedShape(A: Operand, B: Operand): number[] {
  return (['rows', 'cols'] as const).map((side) => {
    if (A[side] === 1) return B[side];
    if (B[side] === 1 || B[side] === A[side]) return A[side];
    throw misuse('ERR_SHAPE', 'B', `a size that fits ${shapeOf(A)}`, shapeOf(B));
  });
}

export function expanded(A: AnyMatrix, B: AnyMatrix, f: Operation, sparseIf: SparseIf): AnyMatrix {
  const [rows, cols] = sharedShape(A, B);
  const inFull = (): Matrix => everywhere(densified(A), densified(B), f, rows, cols);
  const bothSparse = isSparse(A) && isSparse(B);
  if (!(sparseIf === 'both' ? bothSparse : isSparse(A) || isSparse(B))) return inFull();

  const grown = (S: AnyMatrix): SparseMatrix =>
    toSparseMatrix(
      asSparse(isWhole(S) ? S : tiled(S, S.rows === 1 ? rows : 1, S.cols === 1 ? cols : 1)),
    );
  const isWhole = (S: AnyMatrix): boolean => S.rows === rows && S.cols === cols;
  /** The result, if the zeros of S stay zero whatever they meet. */
  const onPattern = (S: AnyMatrix, other: AnyMatrix, g: Operation): SparseMatrix | undefined => {
    if (!isSparse(S) || (isSparse(other) && isWhole(other))) return undefined;
    const F = densified(other);
    if (!F.data.every((value) => g(0, value) === 0)) return undefined;
    const [pattern, [down, across]] = [grown(S), strides(F)];
    return buildSparse(rows, cols, pattern.nnz, (put) =>
      forEachEntry(pattern, (i, j, value) => put(i, j, g(value, F.data[i * down + j * across]))),
    );
  };
  return (
    onPattern(A, B, f) ??
    onPattern(B, A, (b, a) => f(a, b)) ??
    (f(0, 0) === 0 && bothSparse ? merged(grown(A), grown(B), f) : asSparse(inFull()))
  );
}

/** The same where either side is complex, or the result may be. */
export function expandedComplex(
  A: Operand,
  B: Operand,
  f: ComplexOperation,
  sparseIf: SparseIf,
): Operand {
  const [atA, atB] = [readerOf(A), readerOf(B)];
  if (isSparse(A) || isSparse(B)) {
    // The real rules for patterns serve, if they are given the entries' places in their stead.
    const [P, Q] = [placesOf(A), placesOf(B)];
    const part = (name: keyof Complex): AnyMatrix =>
      expanded(P, Q, (p, q) => f(atA(p - 1), atB(q - 1))[name], sparseIf);
    return toResult(joined(part('re'), part('im')));
  }
  const [rows, cols] = sharedShape(A, B);
  const C = new ComplexMatrix(rows, cols);
  const [[downA, acrossA], [downB, acrossB]] = [strides(A), strides(B)];
  for (let j = 0, k = 0; k < C.data.length; j++) {
    for (let i = 0; i < rows; i++) {
      const { re, im } = f(atA(i * downA + j * acrossA), atB(i * downB + j * acrossB));
      C.data[k++] = re;
      C.data[k++] = im;
    }
  }
  return toResult(C);
}

/** Gives stored entry p, and zero for −1. */
function readerOf(A: Operand): (p: number) => Complex {
  const [width, entries] = [widthOf(A), entriesOf(A)];
  return (p) => (p < 0 ? { re: 0, im: 0 } : complexAt(width, entries, p));
}

/** A's pattern, with the stored entries numbered from 1. */
function placesOf(A: Operand): AnyMatrix {
  const places = allocateDense(storedCount(A), 1).map((_, p) => p + 1);
  return isSparse(A)
    ? new SparseMatrix(A.rows, A.cols, A.colPtr, A.rowIndex, places)
    : new Matrix(A.rows, A.cols, places);
}

/** The steps in `data` for a step down and one across. A repeated row or column stands still. */
function strides({ rows, cols }: Operand): [down: number, across: number] {
  return [rows === 1 ? 0 : 1, cols === 1 ? 0 : rows];
}

function everywhere(A: Matrix, B: Matrix, f: Operation, rows: number, cols: number): Matrix {
  const C = new Matrix(rows, cols);
  const [a, b, c] = [A.data, B.data, C.data];
  const [[downA, acrossA], [downB, acrossB]] = [strides(A), strides(B)];
  for (let j = 0, k = 0; k < c.length; j++) {
    for (let i = 0; i < rows; i++)
      c[k++] = f(a[i * downA + j * acrossA], b[i * downB + j * acrossB]);
  }
  return C;
}

/** f on the union of the patterns. */
function merged(A: SparseMatrix, B: SparseMatrix, f: Operation): SparseMatrix {
  return buildSparse(A.rows, A.cols, A.nnz + B.nnz, (put) => {
    for (let j = 0, p = 0, q = 0; j < A.cols; j++) {
      const [endA, endB] = [A.colPtr[j + 1], B.colPtr[j + 1]];
      while (p < endA || q < endB) {
        const rowA = p < endA ? A.rowIndex[p] : A.rows;
        const rowB = q < endB ? B.rowIndex[q] : A.rows;
        const i = Math.min(rowA, rowB);
        put(i, j, f(rowA === i ? A.values[p++] : 0, rowB === i ? B.values[q++] : 0));
      }
    }
  });
}
