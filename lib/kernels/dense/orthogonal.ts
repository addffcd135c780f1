import type { DenseMatrix } from '../../core/block';
import type { Scalar } from '../../core/complex/scalar';
import type { Op } from '../../core/op';

/** An orthogonal or unitary matrix Q of order `size`, known by its action. The actions may overwrite X. */
export interface Orthogonal {
  readonly size: number;
  readonly scalar: Scalar;
  /** op(Q)·X */
  apply(X: DenseMatrix, op: Op): DenseMatrix;
  /** X·Qᵀ, where that is cheaper than transposing twice. */
  applyToRows?(X: DenseMatrix): DenseMatrix;
}

/** Q from a kernel that multiplies X by op(Q) in place, from the left or the right. */
export function fromSides(
  size: number,
  scalar: Scalar,
  multiply: (side: 'L' | 'R', op: Op, X: DenseMatrix) => void,
): Orthogonal {
  const product = (side: 'L' | 'R', op: Op, X: DenseMatrix): DenseMatrix => {
    multiply(side, op, X);
    return X;
  };
  return {
    size,
    scalar,
    apply: (X, op) => product('L', op, X),
    applyToRows: (X) => product('R', 'adjoint', X),
  };
}
