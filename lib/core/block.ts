import { ComplexMatrix } from './complex/matrix';
import { magnitude, REAL, type Scalar, widthOf, withScalarOf } from './complex/scalar';
import { Matrix } from './matrix';

/** A dense matrix, or a window on one whose columns start `stride` entries apart. */
export interface Block {
  readonly rows: number;
  readonly cols: number;
  readonly data: Float64Array;
  readonly stride?: number;
  readonly scalar?: Scalar;
}

/** A `Matrix` or a `ComplexMatrix`, as a method that serves both sees it. */
export interface DenseMatrix extends Block {
  column(j: number): Float64Array;
  clone(): DenseMatrix;
}

/** The type of a new matrix with X's scalar. */
export type Like<X> = X extends Matrix ? Matrix : DenseMatrix;

export function matrixOf(
  scalar: Scalar,
  rows: number,
  cols: number,
  data?: Float64Array,
): DenseMatrix {
  return scalar.width === 1 ? new Matrix(rows, cols, data) : new ComplexMatrix(rows, cols, data);
}

export function identityOf(scalar: Scalar, rows: number, cols: number = rows): DenseMatrix {
  const eye = matrixOf(scalar, rows, cols);
  for (let k = 0; k < Math.min(rows, cols); k++) eye.data[scalar.width * (k + k * rows)] = 1;
  return eye;
}

/** The window of A that starts at (i, j), by default to the last row and column. */
export function view(
  A: Block,
  i: number,
  j: number,
  rows: number = A.rows - i,
  cols: number = A.cols - j,
): Block {
  const stride = A.stride ?? A.rows;
  const data = A.data.subarray(widthOf(A) * (i + j * stride));
  return withScalarOf(A, { rows, cols, stride, data });
}

/** Entry (i, j), or its real part. */
export function entry(A: Block, i: number, j: number): number {
  return A.data[widthOf(A) * (i + j * (A.stride ?? A.rows))];
}

/** Sets the real part of entry (i, j). */
export function setEntry(A: Block, i: number, j: number, value: number): void {
  A.data[widthOf(A) * (i + j * (A.stride ?? A.rows))] = value;
}

/** |aᵢⱼ| */
export function entrySize(A: Block, i: number, j: number): number {
  return magnitude(widthOf(A), A.data, i + j * (A.stride ?? A.rows));
}

/** A vector as an n×1 matrix on the same storage. */
export function asColumn(x: Float64Array): Matrix;
export function asColumn(x: Float64Array, scalar: Scalar): DenseMatrix;
export function asColumn(x: Float64Array, scalar: Scalar = REAL): DenseMatrix {
  return matrixOf(scalar, x.length / scalar.width, 1, x);
}

/** Column j on the same storage. */
export function columnIn(A: Block, j: number): Float64Array {
  const first = j * (A.stride ?? A.rows);
  return A.data.subarray(widthOf(A) * first, widthOf(A) * (first + A.rows));
}
