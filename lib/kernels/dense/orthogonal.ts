import type { Matrix } from '../../core/matrix';
import type { Op } from '../../core/op';

/** An orthogonal matrix Q of order `size`, known by its action. The actions may overwrite X. */
export interface Orthogonal {
  readonly size: number;
  /** op(Q)·X */
  apply(X: Matrix, op: Op): Matrix;
  /** X·Qᵀ, where that is cheaper than transposing twice. */
  applyToRows?(X: Matrix): Matrix;
}

/** Q from a kernel that multiplies X by op(Q) in place, from the left or the right. */
export function fromSides(
  size: number,
  multiply: (side: 'L' | 'R', op: Op, X: Matrix) => void,
): Orthogonal {
  const product = (side: 'L' | 'R', op: Op, X: Matrix): Matrix => {
    multiply(side, op, X);
    return X;
  };
  return {
    size,
    apply: (X, op) => product('L', op, X),
    applyToRows: (X) => product('R', 'adjoint', X),
  };
}
