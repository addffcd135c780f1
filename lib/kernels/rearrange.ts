import { type Block, columnIn, type DenseMatrix, type Like, view } from '../core/block';
import { conjugate } from '../core/complex/parts';
import { widthOf, withScalarOf } from '../core/complex/scalar';
import { Matrix } from '../core/matrix';
import type { Operand } from '../core/operand';
import { type CompressedColumns, requireRowRoom } from '../core/sparse-matrix';
import { nativeFor } from './addon';
import { zerosLike } from './zeros';

/** A copy of A, in `target` if one is given. */
export function copy<A extends Block>(A: A): Like<A>;
export function copy<Target extends Block>(A: Block, target: Target): Target;
export function copy(A: Block, target: Block = zerosLike(A, A.rows, A.cols)): Block {
  nativeFor(A).copy(A, target, 'whole');
  return target;
}

/** A copy of A with zeros below the diagonal. */
export function copyUpper<A extends Block>(
  A: A,
  target: Like<A> = zerosLike(A, A.rows, A.cols),
): Like<A> {
  nativeFor(A).copy(A, target, 'upper');
  return target;
}

/** The type of a rearranged copy of A. */
type Moved<A> = A extends CompressedColumns ? CompressedColumns : Like<A>;

function sparseTranspose(A: CompressedColumns): CompressedColumns {
  requireRowRoom(A);
  const colPtr = new Int32Array(A.rows + 1);
  const rowIndex = new Int32Array(A.values.length / widthOf(A));
  const values = new Float64Array(A.values.length);
  nativeFor(A).sparseTranspose(A, colPtr, rowIndex, values);
  return withScalarOf(A, { rows: A.cols, cols: A.rows, colPtr, rowIndex, values });
}

function flipped(
  A: Block | CompressedColumns,
  kind: 'transpose' | 'adjoint',
  target?: DenseMatrix,
): Operand {
  if ('colPtr' in A) return kind === 'adjoint' ? conjugate(sparseTranspose(A)) : sparseTranspose(A);
  target ??= zerosLike(A, A.cols, A.rows);
  nativeFor(A).transpose(A, target, kind);
  return target;
}

/** Rows as columns, for a change of layout. No entry changes. */
export function transpose<A extends Block | CompressedColumns>(
  A: A,
  target?: DenseMatrix,
): Moved<A> {
  return flipped(A, 'transpose', target) as Moved<A>;
}

/** The Aᵀ of a formula: the conjugate transpose. */
export function adjoint<A extends Block | CompressedColumns>(A: A, target?: DenseMatrix): Moved<A> {
  return flipped(A, 'adjoint', target) as Moved<A>;
}

/** J·Aᵀ·J, where J reverses an order: the adjoint about the other diagonal. */
export function antitranspose<A extends Block>(A: A): Like<A> {
  const target = zerosLike(A, A.cols, A.rows);
  nativeFor(A).transpose(A, target, 'reversed');
  return target;
}

/** The same in place, for the upper triangle of a square R, which it maps onto itself. */
export function antitransposeUpper(R: Block): void {
  nativeFor(R).antitransposeUpper(R);
}

/** Fills the lower triangle of the square A from the upper, so that Aᵀ = A. */
export function mirrorUpper<A extends Block>(A: A): A {
  nativeFor(A).symmetrize(A, 1);
  return A;
}

/** A ← (A + Aᵀ)/2 */
export function symmetrize<A extends Block>(A: A): A {
  nativeFor(A).symmetrize(A, 0.5);
  return A;
}

/** A zero matrix of the given shape, with A laid in at (i, j). */
export function placed<A extends Block>(A: A, rows: number, cols: number, i = 0, j = 0): Like<A> {
  const padded = zerosLike(A, rows, cols);
  nativeFor(A).copy(A, view(padded, i, j, A.rows, A.cols), 'whole');
  return padded;
}

/** [A B] */
export function sideBySide<A extends Block>(A: A, B: Block): Like<A> {
  const joined = placed(A, A.rows, A.cols + B.cols);
  nativeFor(A).copy(B, view(joined, 0, A.cols), 'whole');
  return joined;
}

/** A[rows, :] */
export function gatherRows<A extends Block>(A: A, rows: Int32Array): Like<A> {
  const gathered = zerosLike(A, rows.length, A.cols);
  nativeFor(A).gatherRows(A, gathered, rows);
  return gathered;
}

/** The matrix of `height` rows that is A at `rows` and zero elsewhere. */
export function scatterRows<A extends Block>(A: A, rows: Int32Array, height: number): Like<A> {
  const scattered = zerosLike(A, height, A.cols);
  nativeFor(A).scatterRows(A, scattered, rows);
  return scattered;
}

export function swapColumns(A: Block, j: number, k: number): void {
  nativeFor(A).swapColumns(A, j, k);
}

export function swapRows(A: Block, i: number, k: number): void {
  nativeFor(A).swapRows(A, i, k);
}

/** diag(u)·A·diag(v), cut into size×size tiles that are then added up. */
export function fold<A extends Block>(
  A: A,
  u: Float64Array,
  v: Float64Array,
  size: number,
): Like<A> {
  const folded = zerosLike(A, size, size);
  nativeFor(A).fold(A, u, v, folded);
  return folded;
}

/** Blocks of one width, each below the last. A single matrix is not copied. */
export function stackRows<A extends Block>(blocks: readonly A[]): Like<A> {
  if (blocks.length === 1 && blocks[0] instanceof Matrix) return blocks[0] as Block as Like<A>;
  const height = blocks.reduce((count, block) => count + block.rows, 0);
  const A = zerosLike(blocks[0], height, blocks[0].cols);
  let top = 0;
  for (const block of blocks) {
    for (let j = 0; j < block.cols; j++)
      A.data.set(columnIn(block, j), widthOf(A) * (top + j * height));
    top += block.rows;
  }
  return A;
}
