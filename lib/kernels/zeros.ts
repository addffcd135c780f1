import { type DenseMatrix, type Like, matrixOf } from '../core/block';
import { REAL, type Scalar, scalarOf, type Stored } from '../core/complex/scalar';
import type { Matrix } from '../core/matrix';
import { hasAddon, native } from './addon';

const LARGE = 2 ** 19;

/** A zero matrix that is about to be filled: a large one is laid out for fast first writes. */
export function zeros(rows: number, cols: number): Matrix;
export function zeros(rows: number, cols: number, scalar: Scalar): DenseMatrix;
export function zeros(rows: number, cols: number, scalar: Scalar = REAL): DenseMatrix {
  const matrix = matrixOf(scalar, rows, cols);
  if (matrix.data.length >= LARGE && hasAddon) native.preferHugePages(matrix.data);
  return matrix;
}

/** The same with X's scalar. */
export function zerosLike<X extends Stored>(X: X, rows: number, cols: number): Like<X> {
  return zeros(rows, cols, scalarOf(X)) as Like<X>;
}

/** The same for a list of indices. */
export function zeroIndices(count: number): Int32Array {
  const { buffer } = zeros(Math.ceil(count / 2), 1).data;
  return new Int32Array(buffer, 0, count);
}
