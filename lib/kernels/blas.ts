import { asColumn, type Block } from '../core/block';
import type { Matrix } from '../core/matrix';
import { type Op, opposite } from '../core/op';
import { isSparse, type Operand } from '../core/operand';
import type { CompressedColumns } from '../core/sparse-matrix';
import { native } from './addon';
import { zeros } from './zeros';

type Factor = Block | CompressedColumns;

/** Y ← Y + α·op(A)·X */
export function addProduct<Target extends Block>(
  Y: Target,
  alpha: number,
  A: Factor,
  X: Block,
  op: Op = 'plain',
): Target {
  if ('colPtr' in A) native.sparseProduct(alpha, A, op, X, Y);
  else native.gemm(alpha, A, op, X, 'plain', 1, Y);
  return Y;
}

/** op(A)·X */
export function multiply(A: Factor, X: Block, op: Op = 'plain'): Matrix {
  return addProduct(zeros(op === 'adjoint' ? A.cols : A.rows, X.cols), 1, A, X, op);
}

/** A·Bᵀ */
export function multiplyByAdjoint(A: Block, B: Block): Matrix {
  const C = zeros(A.rows, B.rows);
  native.gemm(1, A, 'plain', B, 'adjoint', 0, C);
  return C;
}

/** op(A)·Wᵀ, for a W with few rows. */
export function sparseSketch(A: Block, W: CompressedColumns, op: Op): Matrix {
  const Y = zeros(op === 'adjoint' ? A.cols : A.rows, W.rows);
  native.sparseSketch(A, op, W, Y);
  return Y;
}

/** The upper triangle of op(A)ᵀ·op(A). */
export function gram(A: Block, op: Op = 'plain'): Matrix {
  const order = op === 'plain' ? A.cols : A.rows;
  const G = zeros(order, order);
  native.syrk(1, A, opposite(op), G);
  return G;
}

/** C ← C − AᵀA, in the upper triangle. */
export function subtractGram(C: Block, A: Block): void {
  native.syrk(-1, A, 'adjoint', C);
}

/** Y ← Y + αX */
export function add<Target extends Block>(Y: Target, alpha: number, X: Block): Target {
  native.axpy(alpha, X, Y);
  return Y;
}

/** X ← op(R)⁻¹X, reading only the upper triangle of R. */
export function solveUpper<Target extends Block>(R: Block, X: Target, op: Op = 'plain'): Target {
  native.trsm(R, 'U', op, X);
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
  const size = A.rows * A.cols;
  // A native call costs about a microsecond.
  const isTiny = size <= 256 && A.stride === undefined;
  return (isTiny && plainNorm(A.data, 0, size)) || native.frobenius(A, 'whole');
}

export function upperFrobenius(A: Block): number {
  return native.frobenius(A, 'upper');
}

export function columnNorms(A: Operand): Float64Array {
  const norms = new Float64Array(A.cols);
  if (isSparse(A)) {
    for (let j = 0; j < A.cols; j++) {
      const [first, last] = [A.colPtr[j], A.colPtr[j + 1]];
      if (first === last) continue;
      norms[j] =
        plainNorm(A.values, first, last) || frobenius(asColumn(A.values.subarray(first, last)));
    }
  } else if (A.cols === 1) {
    norms[0] = frobenius(A);
  } else {
    native.columnNorms(A, norms);
  }
  return norms;
}

/** b − r − op(A)·x, accumulated in twice the working precision. */
export function preciseResidual(
  b: Matrix,
  r: Matrix,
  A: Operand,
  x: Matrix,
  op: Op = 'plain',
): Matrix {
  const out = zeros(b.rows, 1);
  if (isSparse(A)) native.sparseResidual(A, op, x.data, b.data, r.data, out.data);
  else native.denseResidual(A, op, x.data, b.data, r.data, out.data);
  return out;
}
