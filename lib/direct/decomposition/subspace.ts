import {
  type Block,
  type DenseMatrix,
  identityOf,
  matrixOf,
  setEntry,
  view,
} from '../../core/block';
import { type Scalar, scalarOf } from '../../core/complex/scalar';
import { columnStart } from '../../core/operand';
import { Random } from '../../core/random';
import { add, addProduct, multiply, multiplyByAdjoint } from '../../kernels/blas';
import type { Orthogonal } from '../../kernels/dense/orthogonal';
import { householderQr, orthonormalize } from '../../kernels/dense/qr';
import {
  adjoint,
  copy,
  gatherRows,
  placed,
  scatterRows,
  sideBySide,
} from '../../kernels/rearrange';
import { zeros } from '../../kernels/zeros';

/** A subspace of Rⁿ or Cⁿ. */
export interface Subspace {
  /** The orthogonal projection of each column of X, as a new matrix. */
  project(X: DenseMatrix): DenseMatrix;
  /** An orthonormal basis of the orthogonal complement. */
  complement(): DenseMatrix;
}

/** A matrix U with `size` rows and orthonormal columns, known by its action. X is left as it is. */
export interface Basis {
  readonly size: number;
  readonly scalar: Scalar;
  /** Uᵀ·X */
  reduce(X: DenseMatrix): DenseMatrix;
  /** U·X */
  expand(X: DenseMatrix): DenseMatrix;
  /** X·Uᵀ */
  expandRows(X: DenseMatrix): DenseMatrix;
  /** Orthonormal columns that complete U to a square matrix. */
  complement(): DenseMatrix;
}

export function identityBasis(size: number, scalar: Scalar): Basis {
  const same = (X: DenseMatrix): DenseMatrix => X;
  return {
    size,
    scalar,
    reduce: same,
    expand: same,
    expandRows: same,
    complement: () => matrixOf(scalar, size, 0),
  };
}

/** The orthonormal columns of V. */
export function explicitBasis(V: DenseMatrix): Basis {
  return {
    size: V.rows,
    scalar: scalarOf(V),
    reduce: (X) => multiply(V, X, 'adjoint'),
    expand: (X) => multiply(V, X),
    expandRows: (X) => multiplyByAdjoint(X, V),
    complement: () => columnsOf(householderQr(V.clone()), 0, V.cols).complement(),
  };
}

/** The columns `indices` of the identity: a permutation, or a choice of coordinates. */
export function coordinateBasis(size: number, indices: Int32Array, scalar: Scalar): Basis {
  return {
    size,
    scalar,
    reduce: (X) => gatherRows(X, indices),
    expand: (X) => scatterRows(X, indices, size),
    expandRows(X) {
      const Y = zeros(X.rows, size, scalar);
      indices.forEach((j, k) => Y.data.set(X.column(k), columnStart(Y, j)));
      return Y;
    },
    complement() {
      const rest = matrixOf(scalar, size, size - indices.length);
      const isTaken = new Uint8Array(size);
      for (const i of indices) isTaken[i] = 1;
      for (let i = 0, k = 0; i < size; i++) if (!isTaken[i]) setEntry(rest, i, k++, 1);
      return rest;
    },
  };
}

/** `count` adjacent columns of Q, from column `first`. */
export function columnsOf(Q: Orthogonal, first: number, count: number): Basis {
  const { size, scalar } = Q;
  const expand = (X: DenseMatrix): DenseMatrix => Q.apply(placed(X, size, X.cols, first), 'plain');
  return {
    size,
    scalar,
    expand,
    reduce: (X) => copy(view(Q.apply(X.clone(), 'adjoint'), first, 0, count)),
    expandRows(X) {
      if (!Q.applyToRows) return adjoint(expand(adjoint(X)));
      // Reflectors cost twice what a product does, so a thin U is better formed first.
      if (2 * count <= X.rows) return multiplyByAdjoint(X, expand(identityOf(scalar, count)));
      return Q.applyToRows(placed(X, X.rows, size, 0, first));
    },
    complement() {
      const rest = matrixOf(scalar, size, size - count);
      for (let k = 0; k < rest.cols; k++) setEntry(rest, k < first ? k : k + count, k, 1);
      return Q.apply(rest, 'plain');
    },
  };
}

export function wholeSpace(size: number, scalar: Scalar): Subspace {
  return { project: (X) => X.clone(), complement: () => matrixOf(scalar, size, 0) };
}

/** The image under U of a subspace of U's coordinates. */
export function imageOf(inner: Subspace, U: Basis): Subspace {
  return {
    project: (X) => U.expand(inner.project(U.reduce(X))),
    complement: () => sideBySide(U.expand(inner.complement()), U.complement()),
  };
}

/** X ← X − QQᵀX, for orthonormal Q. */
export function rejectFrom(Q: Block, X: DenseMatrix): DenseMatrix {
  return addProduct(X, -1, Q, multiply(Q, X, 'adjoint'));
}

/** What is left of `space` without the orthonormal `directions`, which lie in it. */
export function without(space: Subspace, directions: DenseMatrix): Subspace {
  return {
    project: (X) => rejectFrom(directions, space.project(X)),
    complement() {
      const outside = space.complement();
      // Directions found through tiny singular values lie in the space only roughly.
      return sideBySide(orthonormalize(rejectFrom(outside, directions.clone())), outside);
    },
  };
}

/** A subspace known only by its projector. */
export function fromProjector(
  size: number,
  dimension: number,
  scalar: Scalar,
  project: (X: DenseMatrix) => DenseMatrix,
): Subspace {
  const reject = (X: DenseMatrix): DenseMatrix => orthonormalize(add(X, -1, project(X)));
  // Twice, since the first random basis is ill-conditioned and magnifies what projection left.
  const complement = (): DenseMatrix =>
    reject(reject(Random.for('complement').normalMatrix(size, size - dimension, scalar)));
  return { project, complement };
}
