import type { Matrix } from '../../core/matrix';

/** An orthogonal matrix Q of order `size`, known by its action. The actions may overwrite X. */
export interface Orthogonal {
  readonly size: number;
  /** op(Q)·X */
  apply(X: Matrix, transposed: boolean): Matrix;
  /** X·Qᵀ, where that is cheaper than transposing twice. */
  applyToRows?(X: Matrix): Matrix;
}

/** Q from a kernel that multiplies X by op(Q) in place, from the left or the right. */
export function fromSides(
  size: number,
  multiply: (side: 'L' | 'R', transposed: boolean, X: Matrix) => void,
): Orthogonal {
  const product = (side: 'L' | 'R', transposed: boolean, X: Matrix): Matrix => {
    multiply(side, transposed, X);
    return X;
  };
  return {
    size,
    apply: (X, transposed) => product('L', transposed, X),
    applyToRows: (X) => product('R', true, X),
  };
}
