import { asColumn, type Block, type DenseMatrix, type Like } from '../core/block';
import { widthOf } from '../core/complex/scalar';
import { type Op, opposite } from '../core/op';
import { columnStart, isSparse, type Operand } from '../core/operand';
import type { CompressedColumns } from '../core/sparse-matrix';
import { nativeFor } from './addon';
import { zerosLike } from './zeros';

type Factor = Block | CompressedColumns;

/** Y ← Y + α·op(A)·X */
export function addProduct<Target extends Block>(
  Y: Target,
  alpha: number,
  A: Factor,
  X: Block,
  op: Op = 'plain',
): Target {
  if ('colPtr' in A) nativeFor(A).sparseProduct(alpha, A, op, X, Y);
  else nativeFor(A).gemm(alpha, A, op, X, 'plain', 1, Y);
  return Y;
}

/** op(A)·X */
export function multiply<X extends Block>(A: Factor, X: X, op: Op = 'plain'): Like<X> {
  return addProduct(zerosLike(X, op === 'adjoint' ? A.cols : A.rows, X.cols), 1, A, X, op);
}

/** A·Bᵀ */
export function multiplyByAdjoint<A extends Block>(A: A, B: Block): Like<A> {
  const C = zerosLike(A, A.rows, B.rows);
  nativeFor(A).gemm(1, A, 'plain', B, 'adjoint', 0, C);
  return C;
}

/** op(A)·Wᵀ, for a W with few rows. */
export function sparseSketch<A extends Block>(A: A, W: CompressedColumns, op: Op): Like<A> {
  const Y = zerosLike(A, op === 'adjoint' ? A.cols : A.rows, W.rows);
  nativeFor(A).sparseSketch(A, op, W, Y);
  return Y;
}

/** The upper triangle of op(A)ᵀ·op(A). */
export function gram<A extends Block>(A: A, op: Op = 'plain'): Like<A> {
  const order = op === 'plain' ? A.cols : A.rows;
  const G = zerosLike(A, order, order);
  nativeFor(A).syrk(1, A, opposite(op), G);
  return G;
}

/** C ← C − AᵀA, in the upper triangle. */
export function subtractGram(C: Block, A: Block): void {
  nativeFor(A).syrk(-1, A, 'adjoint', C);
}

/** Y ← Y + αX */
export function add<Target extends Block>(Y: Target, alpha: number, X: Block): Target {
  nativeFor(X).axpy(alpha, X, Y);
  return Y;
}

/** X ← op(R)⁻¹X, reading only the upper triangle of R. */
export function solveUpper<Target extends Block>(R: Block, X: Target, op: Op = 'plain'): Target {
  nativeFor(R).trsm(R, 'U', op, X);
  return X;
}

/** ‖x[first … last)‖₂, or NaN where the squares leave the range in which this is accurate. */
function plainNorm(x: Float64Array, first: number, last: number): number {
  let squares = 0;
  for (let k = first; k < last; k++) squares += x[k] * x[k];
  // Above 1e-280, the squares that underflowed are far below a rounding of the sum.
  return squares > 1e-280 && squares < 1e280 ? Math.sqrt(squares) : NaN;
}

/** ‖A‖_F without overflow or underflow on the way. Not finite if an entry is not. */
export function frobenius(A: Factor): number {
  if ('colPtr' in A) return frobenius(asColumn(A.values));
  const size = widthOf(A) * A.rows * A.cols;
  // A native call costs about a microsecond.
  const isTiny = size <= 256 && A.stride === undefined;
  return (isTiny && plainNorm(A.data, 0, size)) || nativeFor(A).frobenius(A, 'whole');
}

export function upperFrobenius(A: Block): number {
  return nativeFor(A).frobenius(A, 'upper');
}

export function columnNorms(A: Operand): Float64Array {
  const norms = new Float64Array(A.cols);
  if (isSparse(A)) {
    for (let j = 0; j < A.cols; j++) {
      const [first, last] = [columnStart(A, j), columnStart(A, j + 1)];
      if (first === last) continue;
      norms[j] =
        plainNorm(A.values, first, last) || frobenius(asColumn(A.values.subarray(first, last)));
    }
  } else if (A.cols === 1) {
    norms[0] = frobenius(A);
  } else {
    nativeFor(A).columnNorms(A, norms);
  }
  return norms;
}

/** b − r − op(A)·x, accumulated in twice the working precision. */
export function preciseResidual<B extends DenseMatrix>(
  b: B,
  r: DenseMatrix,
  A: Operand,
  x: DenseMatrix,
  op: Op = 'plain',
): Like<B> {
  const out = zerosLike(b, b.rows, 1);
  if (isSparse(A)) nativeFor(A).sparseResidual(A, op, x.data, b.data, r.data, out.data);
  else nativeFor(A).denseResidual(A, op, x.data, b.data, r.data, out.data);
  return out;
}
