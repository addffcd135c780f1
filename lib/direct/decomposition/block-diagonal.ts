import { type DenseMatrix, view } from '../../core/block';
import { REAL } from '../../core/complex/scalar';
import { copy } from '../../kernels/rearrange';
import { zeros } from '../../kernels/zeros';
import { type Decomposition, pseudoinverseOf } from './decomposition';
import type { Subspace } from './subspace';

/** The matrix with these square blocks along its diagonal. */
export function blockDiagonal(blocks: readonly Decomposition[]): Decomposition {
  const n = blocks.reduce((sum, { rows }) => sum + rows, 0);
  const scalar = blocks[0]?.scalar ?? REAL;
  const rank = blocks.reduce((sum, block) => sum + block.rank, 0);

  const blockwise = (
    X: DenseMatrix,
    act: (block: Decomposition, part: DenseMatrix) => DenseMatrix,
  ): DenseMatrix => {
    const Y = zeros(n, X.cols, scalar);
    let i = 0;
    for (const block of blocks) {
      if (block.rank > 0)
        copy(act(block, copy(view(X, i, 0, block.rows))), view(Y, i, 0, block.rows));
      i += block.rows;
    }
    return Y;
  };
  const assembled = (width: number, piece: (block: Decomposition) => DenseMatrix): DenseMatrix => {
    const Y = zeros(n, width, scalar);
    let [i, j] = [0, 0];
    for (const block of blocks) {
      const part = piece(block);
      copy(part, view(Y, i, j, part.rows, part.cols));
      i += part.rows;
      j += part.cols;
    }
    return Y;
  };
  const space = (side: 'columnSpace' | 'rowSpace'): Subspace => ({
    project: (X) => blockwise(X, (block, part) => block[side].project(part)),
    complement: () => assembled(n - rank, (block) => block[side].complement()),
  });

  return {
    rows: n,
    cols: n,
    scalar,
    rank,
    columnSpace: space('columnSpace'),
    rowSpace: space('rowSpace'),
    solve: (B, op) => blockwise(B, (block, part) => block.solve(part, op)),
    pinv: () => assembled(n, pseudoinverseOf),
  };
}
