import { Matrix } from './matrix';

/** A dense matrix, or a window on one whose columns start `stride` apart. */
export interface Block {
  readonly rows: number;
  readonly cols: number;
  readonly data: Float64Array;
  readonly stride?: number;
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
  return { rows, cols, stride, data: A.data.subarray(i + j * stride) };
}

export function entry(A: Block, i: number, j: number): number {
  return A.data[i + j * (A.stride ?? A.rows)];
}

/** A vector as an n×1 matrix on the same storage. */
export function asColumn(x: Float64Array): Matrix {
  return new Matrix(x.length, 1, x);
}

/** Column j on the same storage. */
export function columnIn({ rows, data, stride = rows }: Block, j: number): Float64Array {
  return data.subarray(j * stride, j * stride + rows);
}
