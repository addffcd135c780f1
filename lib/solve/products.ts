// Products and transposes, so that a result can be used without another library.
import * as blas from '../kernels/blas';
import * as rearrange from '../kernels/rearrange';
import { isList } from '../core/checks';
import {
  ComplexMatrix,
  type ComplexMatrixLike,
  type ComplexVectorLike,
} from '../core/complex/matrix';
import { asComplex, byParts, conjugate } from '../core/complex/parts';
import { holdsComplex, widthOf } from '../core/complex/scalar';
import { ComplexSparseMatrix, toAnySparseMatrix } from '../core/complex/sparse-matrix';
import type { AnyVectorLike } from '../core/complex/vector';
import { GinvError, misuse, shapeOf } from '../core/errors';
import { Matrix, type MatrixLike, type VectorLike } from '../core/matrix';
import { memoryLimit, requireMemory } from '../core/memory';
import { isSparse, type Operand, type RealOperand, toAnyOperand } from '../core/operand';
import type { SparseMatrix } from '../core/sparse-matrix';
import { multiplySparse } from '../kernels/sparse/algebra';
import { isFlat } from './right-hand-side';

/** The forms of a matrix whose type shows that they are dense. */
export type DenseLike =
  | readonly VectorLike[]
  | Pick<Matrix, 'rows' | 'cols' | 'data' | 'scalar'>
  | { to2DArray(): number[][] };

/** The same for complex matrices. */
export type ComplexDenseLike = ComplexMatrix | readonly (ComplexVectorLike | VectorLike)[];

/** A matrix of any of the four classes. */
export type ResultMatrix = Matrix | SparseMatrix | ComplexMatrix | ComplexSparseMatrix;

/** The product A·B. It is sparse if both factors are, and a vector if B is a flat list. */
export function multiply(A: MatrixLike, x: VectorLike): Float64Array;
export function multiply(A: SparseMatrix, B: SparseMatrix): SparseMatrix;
export function multiply(A: DenseLike, B: MatrixLike): Matrix;
export function multiply(A: MatrixLike, B: DenseLike): Matrix;
export function multiply(A: MatrixLike, B: MatrixLike): Matrix | SparseMatrix;
/** If a factor is complex, so is the product. A complex vector is a matrix of one column. */
export function multiply(
  A: ComplexSparseMatrix,
  B: SparseMatrix | ComplexSparseMatrix,
): ComplexSparseMatrix;
export function multiply(A: SparseMatrix, B: ComplexSparseMatrix): ComplexSparseMatrix;
export function multiply(A: MatrixLike, B: ComplexDenseLike | ComplexVectorLike): ComplexMatrix;
export function multiply(A: DenseLike, B: ComplexMatrixLike): ComplexMatrix;
export function multiply(A: MatrixLike, B: MatrixLike | ComplexMatrixLike): ResultMatrix;
export function multiply(A: ComplexDenseLike, B: MatrixLike | ComplexMatrixLike): ComplexMatrix;
export function multiply(
  A: ComplexMatrixLike,
  B: DenseLike | ComplexDenseLike | AnyVectorLike,
): ComplexMatrix;
export function multiply(
  A: MatrixLike | ComplexMatrixLike,
  B: MatrixLike | ComplexMatrixLike,
): ResultMatrix;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function multiply(A: MatrixLike, B: MatrixLike): Matrix | SparseMatrix;
export function multiply(A: unknown, B: unknown): Float64Array | ResultMatrix {
  const [left, right] = [toAnyOperand('A', A), toAnyOperand('B', B)];
  const C = productOf(left, isList(B) && B.length === 0 ? new Matrix(0, 1) : right);
  return isFlat(B) && C instanceof Matrix ? C.data : C;
}

/** A copy of A with its rows as columns. Sparse stays sparse, and a flat list becomes a row. */
export function transpose(A: SparseMatrix): SparseMatrix;
export function transpose(A: DenseLike | VectorLike): Matrix;
export function transpose(A: MatrixLike): Matrix | SparseMatrix;
export function transpose(A: ComplexSparseMatrix): ComplexSparseMatrix;
export function transpose(A: ComplexDenseLike | ComplexVectorLike): ComplexMatrix;
export function transpose(A: MatrixLike | ComplexMatrixLike): ResultMatrix;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function transpose(A: MatrixLike): Matrix | SparseMatrix;
export function transpose(A: unknown): ResultMatrix {
  return transposeOf(toAnyOperand('A', A));
}

/** The conjugate transpose, which for a real matrix is its transpose. */
export function adjoint(A: SparseMatrix): SparseMatrix;
export function adjoint(A: DenseLike | VectorLike): Matrix;
export function adjoint(A: MatrixLike): Matrix | SparseMatrix;
export function adjoint(A: ComplexSparseMatrix): ComplexSparseMatrix;
export function adjoint(A: ComplexDenseLike | ComplexVectorLike): ComplexMatrix;
export function adjoint(A: MatrixLike | ComplexMatrixLike): ResultMatrix;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function adjoint(A: MatrixLike): Matrix | SparseMatrix;
export function adjoint(A: unknown): ResultMatrix {
  return conjugate(transposeOf(toAnyOperand('A', A)));
}

/** An entry of a sparse product is held up to three times while the product grows. */
const COPIES = 3;

export function productOf(A: RealOperand, B: RealOperand): Matrix | SparseMatrix;
export function productOf(A: Operand, B: Operand): ResultMatrix;
export function productOf(A: Operand, B: Operand): Operand {
  if (A.cols !== B.rows) {
    throw misuse('ERR_SHAPE', 'B', `${A.cols} rows, as A is ${shapeOf(A)}`, shapeOf(B));
  }
  if (!isSparse(B) && !holdsComplex(A)) return byParts(B, (X) => blas.multiply(A, X));
  if (holdsComplex(A) !== holdsComplex(B)) return productOf(asComplex(A), asComplex(B));
  if (!isSparse(B)) return blas.multiply(A, B);
  if (!isSparse(A)) return rearrange.adjoint(blas.multiply(B, rearrange.adjoint(A), 'adjoint'));
  const C = multiplySparse(A, B, 0, memoryLimit() / (COPIES * (4 + 8 * widthOf(A))));
  if (C) return toAnySparseMatrix(C);
  const what = `the sparse ${A.rows}×${B.cols} product`;
  throw new GinvError('ERR_TOO_LARGE', `${what} has more entries than the limit 'memory' allows`);
}

export function transposeOf(A: RealOperand): Matrix | SparseMatrix;
export function transposeOf(A: Operand): ResultMatrix;
export function transposeOf(A: Operand): Operand {
  if (!isSparse(A)) return rearrange.transpose(A);
  const bytes = 8 * A.rows + 16 * A.values.length;
  requireMemory(`the transpose of a sparse ${shapeOf(A)} matrix`, bytes);
  return toAnySparseMatrix(rearrange.transpose(A));
}
