// Products and transposes, so that a result can be used without another library.
import * as blas from '../kernels/blas';
import * as rearrange from '../kernels/rearrange';
import { isList } from '../core/checks';
import { asReal } from '../core/complex/parts';
import { GinvError, misuse, shapeOf } from '../core/errors';
import { Matrix, type MatrixLike, type VectorLike } from '../core/matrix';
import { memoryLimit, requireMemory } from '../core/memory';
import { isSparse, type Operand, toOperand } from '../core/operand';
import { type SparseMatrix, toSparseMatrix } from '../core/sparse-matrix';
import { multiplySparse } from '../kernels/sparse/algebra';
import { isFlat } from './right-hand-side';

/** The forms of a matrix whose type shows that they are dense. */
export type DenseLike =
  readonly VectorLike[] | Pick<Matrix, 'rows' | 'cols' | 'data'> | { to2DArray(): number[][] };

/** The product A·B. It is sparse if both factors are, and a vector if B is a flat list. */
export function multiply(A: MatrixLike, x: VectorLike): Float64Array;
export function multiply(A: SparseMatrix, B: SparseMatrix): SparseMatrix;
export function multiply(A: DenseLike, B: MatrixLike): Matrix;
export function multiply(A: MatrixLike, B: DenseLike): Matrix;
export function multiply(A: MatrixLike, B: MatrixLike): Matrix | SparseMatrix;
export function multiply(
  A: MatrixLike,
  B: MatrixLike | VectorLike,
): Float64Array | Matrix | SparseMatrix {
  const [left, right] = [toOperand('A', A), toOperand('B', B)];
  const C = productOf(left, isList(B) && B.length === 0 ? new Matrix(0, 1) : right);
  return isFlat(B) ? (C as Matrix).data : C;
}

/** A copy of A with its rows as columns. Sparse stays sparse, and a flat list becomes a row. */
export function transpose(A: SparseMatrix): SparseMatrix;
export function transpose(A: DenseLike | VectorLike): Matrix;
export function transpose(A: MatrixLike): Matrix | SparseMatrix;
export function transpose(A: MatrixLike | VectorLike): Matrix | SparseMatrix {
  return transposeOf(toOperand('A', A));
}

/** The conjugate transpose, which for a real matrix is its transpose. */
export function adjoint(A: SparseMatrix): SparseMatrix;
export function adjoint(A: DenseLike | VectorLike): Matrix;
export function adjoint(A: MatrixLike): Matrix | SparseMatrix;
export function adjoint(A: MatrixLike | VectorLike): Matrix | SparseMatrix {
  return transposeOf(toOperand('A', A));
}

/** An entry of a sparse product is held up to three times while the product grows. */
const BYTES_PER_ENTRY = 36;

export function productOf(A: Operand, B: Operand): Matrix | SparseMatrix {
  if (A.cols !== B.rows) {
    throw misuse('ERR_SHAPE', 'B', `${A.cols} rows, as A is ${shapeOf(A)}`, shapeOf(B));
  }
  if (!isSparse(B)) return asReal(blas.multiply(A, B));
  if (!isSparse(A))
    return asReal(rearrange.adjoint(blas.multiply(B, rearrange.adjoint(A), 'adjoint')));
  const C = multiplySparse(A, B, 0, memoryLimit() / BYTES_PER_ENTRY);
  if (C) return toSparseMatrix(C);
  const what = `the sparse ${A.rows}×${B.cols} product`;
  throw new GinvError('ERR_TOO_LARGE', `${what} has more entries than the limit 'memory' allows`);
}

export function transposeOf(A: Operand): Matrix | SparseMatrix {
  if (!isSparse(A)) return asReal(rearrange.transpose(A));
  const bytes = 8 * A.rows + 16 * A.values.length;
  requireMemory(`the transpose of a sparse ${shapeOf(A)} matrix`, bytes);
  return toSparseMatrix(rearrange.transpose(A));
}
