import type { DenseMatrix } from '../../core/block';
import type { Op } from '../../core/op';

/** An orthogonal matrix Q of order `size`, known by its action. The actions may overwrite X. */
export interface Orthogonal {
  readonly size: number;
  /** op(Q)·X */
  apply(X: DenseMatrix, op: Op): DenseMatrix;
  /** X·Qᵀ, where that is cheaper than transposing twice. */
  applyToRows?(X: DenseMatrix): DenseMatrix;
}

/** Q from a kernel that multiplies X by op(Q) in place, from the left or the right. */
export function fromSides(
  size: number,
  multiply: (side: 'L' | 'R', op: Op, X: DenseMatrix) => void,
): Orthogonal {
  const product = (side: 'L' | 'R', op: Op, X: DenseMatrix): DenseMatrix => {
    multiply(side, op, X);
    return X;
  };
  return {
    size,
    apply: (X, op) => product('L', op, X),
    applyToRows: (X) => product('R', 'adjoint', X),
  };
}
