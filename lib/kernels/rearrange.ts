import { type Block, view } from '../core/block';
import { Matrix } from '../core/matrix';
import type { Operand } from '../core/operand';
import { type CompressedColumns, requireRowRoom } from '../core/sparse-matrix';
import { native } from './addon';
import { zeros } from './zeros';

/** A copy of A, in `target` if one is given. */
export function copy(A: Block): Matrix;
export function copy<Target extends Block>(A: Block, target: Target): Target;
export function copy(A: Block, target: Block = zeros(A.rows, A.cols)): Block {
  native.copy(A, target, 'whole');
  return target;
}

/** A copy of A with zeros below the diagonal. */
export function copyUpper(A: Block, target: Matrix = zeros(A.rows, A.cols)): Matrix {
  native.copy(A, target, 'upper');
  return target;
}

/** Rows as columns, for a change of layout. No entry changes. */
export function transpose(A: Matrix | Block, target?: Matrix): Matrix;
export function transpose(A: CompressedColumns): CompressedColumns;
export function transpose(A: Operand): Operand;
export function transpose(A: Block | CompressedColumns, target?: Matrix): Operand {
  if ('colPtr' in A) {
    requireRowRoom(A);
    const colPtr = new Int32Array(A.rows + 1);
    const rowIndex = new Int32Array(A.values.length);
    const values = new Float64Array(A.values.length);
    native.sparseTranspose(A, colPtr, rowIndex, values);
    return { rows: A.cols, cols: A.rows, colPtr, rowIndex, values };
  }
  target ??= zeros(A.cols, A.rows);
  native.transpose(A, target, 'main');
  return target;
}

/** The Aᵀ of a formula, which has to conjugate once entries can be complex. */
export const adjoint: typeof transpose = transpose;

/** J·Aᵀ·J, where J reverses an order: the mirror image of A in its other diagonal. */
export function antitranspose(A: Block): Matrix {
  const target = zeros(A.cols, A.rows);
  native.transpose(A, target, 'anti');
  return target;
}

/** The same in place, for the upper triangle of a square R, which it maps onto itself. */
export function antitransposeUpper(R: Block): void {
  native.antitransposeUpper(R);
}

/** Fills the lower triangle of the square A from the upper. */
export function mirrorUpper(A: Matrix): Matrix {
  native.symmetrize(A, 1);
  return A;
}

/** A ← (A + Aᵀ)/2 */
export function symmetrize(A: Matrix): Matrix {
  native.symmetrize(A, 0.5);
  return A;
}

/** A zero matrix of the given shape, with A laid in at (i, j). */
export function placed(A: Block, rows: number, cols: number, i = 0, j = 0): Matrix {
  const padded = zeros(rows, cols);
  native.copy(A, view(padded, i, j, A.rows, A.cols), 'whole');
  return padded;
}

/** [A B] */
export function sideBySide(A: Block, B: Block): Matrix {
  const joined = placed(A, A.rows, A.cols + B.cols);
  native.copy(B, view(joined, 0, A.cols), 'whole');
  return joined;
}

/** A[rows, :] */
export function gatherRows(A: Block, rows: Int32Array): Matrix {
  const gathered = zeros(rows.length, A.cols);
  native.gatherRows(A, gathered, rows);
  return gathered;
}

/** The matrix of `height` rows that is A at `rows` and zero elsewhere. */
export function scatterRows(A: Block, rows: Int32Array, height: number): Matrix {
  const scattered = zeros(height, A.cols);
  native.scatterRows(A, scattered, rows);
  return scattered;
}

export function swapColumns(A: Block, j: number, k: number): void {
  native.swapColumns(A, j, k);
}

export function swapRows(A: Block, i: number, k: number): void {
  native.swapRows(A, i, k);
}

/** diag(u)·A·diag(v), cut into size×size tiles that are then added up. */
export function fold(A: Block, u: Float64Array, v: Float64Array, size: number): Matrix {
  const folded = zeros(size, size);
  native.fold(A, u, v, folded);
  return folded;
}

/** Blocks of one width, each below the last. A single matrix is not copied. */
export function stackRows(blocks: readonly Block[]): Matrix {
  if (blocks.length === 1 && blocks[0] instanceof Matrix) return blocks[0];
  const height = blocks.reduce((count, block) => count + block.rows, 0);
  const A = zeros(height, blocks[0].cols);
  let top = 0;
  for (const { rows, cols, data, stride = rows } of blocks) {
    for (let j = 0; j < cols; j++)
      A.data.set(data.subarray(j * stride, j * stride + rows), top + j * height);
    top += rows;
  }
  return A;
}
