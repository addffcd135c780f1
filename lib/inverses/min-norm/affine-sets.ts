// The generalized inverses of one kind form an affine set, A† + T. With the thin SVD A = UΣVᵀ, the
// orthogonal projection on its directions T takes four products.
import { Matrix } from '../../core/matrix';
import type { Op } from '../../core/op';
import { addProduct } from '../../kernels/blas';
import { adjoint, symmetrize } from '../../kernels/rearrange';

export interface InverseSet {
  /** The member nearest to zero. */
  readonly pinv: Matrix;
  /** Whether A† is the only member. */
  readonly isPoint: boolean;
  /** X ← the projection of X on T. */
  toTangent(X: Matrix): void;
}

/** AHA = A: the projection is X − VVᵀXUUᵀ. */
export function generalInverses(pinv: Matrix, U: Matrix, V: Matrix): InverseSet {
  const Ut = adjoint(U);
  const W = new Matrix(V.rows, U.cols);
  const C = new Matrix(U.cols, U.cols);
  return {
    pinv,
    isPoint: U.cols === U.rows && V.cols === V.rows,
    toTangent(X) {
      setProduct(C, V, setProduct(W, X, U), 'adjoint');
      addProduct(X, -1, setProduct(W, V, C), Ut);
    },
  };
}

/** AHA = A, HAH = H and AH symmetric: the projection is (I − VVᵀ)XUUᵀ. */
export function ahSymmetricInverses(pinv: Matrix, U: Matrix, V: Matrix): InverseSet {
  const Ut = adjoint(U);
  const W = new Matrix(V.rows, U.cols);
  const C = new Matrix(U.cols, U.cols);
  return {
    pinv,
    isPoint: V.cols === V.rows,
    toTangent(X) {
      setProduct(C, V, setProduct(W, X, U), 'adjoint');
      setProduct(X, addProduct(W, -1, V, C), Ut);
    },
  };
}

/** AHA = A and H = Hᵀ, for a symmetric A: the general projection commutes with symmetrizing. */
export function symmetricInverses(pinv: Matrix, V: Matrix): InverseSet {
  const general = generalInverses(symmetrize(pinv), V, V);
  return {
    ...general,
    toTangent(X) {
      general.toTangent(X);
      symmetrize(X);
    },
  };
}

/** C ← op(A)·B */
function setProduct(C: Matrix, A: Matrix, B: Matrix, op: Op = 'plain'): Matrix {
  C.data.fill(0);
  return addProduct(C, 1, A, B, op);
}
