import { type DenseMatrix, identityOf, matrixOf } from '../../core/block';
import { asComplex, byParts } from '../../core/complex/parts';
import type { Scalar } from '../../core/complex/scalar';
import { type Op, opposite } from '../../core/op';
import { adjoint } from '../../kernels/rearrange';
import { type Basis, imageOf, type Subspace, wholeSpace } from './subspace';

/**
 * What every direct method makes of a matrix A: its rank, its two subspaces and the action of A†.
 * Methods build theirs from simpler ones with the functions below. Arguments are left as they are.
 */
export interface Decomposition {
  readonly rows: number;
  readonly cols: number;
  /** Of A, and of all that its functions take and give. */
  readonly scalar: Scalar;
  readonly rank: number;
  readonly columnSpace: Subspace;
  readonly rowSpace: Subspace;
  /** A†B, or (Aᵀ)†B. */
  solve(B: DenseMatrix, op?: Op): DenseMatrix;
  /** A† whole, where there is a better way than solving for the identity. */
  pinv?(): DenseMatrix;
}

export function pseudoinverseOf(D: Decomposition): DenseMatrix {
  if (D.pinv) return D.pinv();
  return D.rows <= D.cols
    ? D.solve(identityOf(D.scalar, D.rows))
    : adjoint(D.solve(identityOf(D.scalar, D.cols), 'adjoint'));
}

/** A nonsingular matrix of order n. `solveInPlace` gets a copy. */
export function nonsingular(
  n: number,
  scalar: Scalar,
  solveInPlace: (X: DenseMatrix, op: Op) => DenseMatrix,
  pinv?: () => DenseMatrix,
): Decomposition {
  const space = wholeSpace(n, scalar);
  return {
    rows: n,
    cols: n,
    scalar,
    rank: n,
    columnSpace: space,
    rowSpace: space,
    solve: (B, op: Op = 'plain') => solveInPlace(B.clone(), op),
    pinv,
  };
}

/** A matrix of rank 0. */
export function zero(rows: number, cols: number, scalar: Scalar): Decomposition {
  const origin = (size: number): Subspace => ({
    project: (X) => matrixOf(scalar, size, X.cols),
    complement: () => identityOf(scalar, size),
  });
  return {
    rows,
    cols,
    scalar,
    rank: 0,
    columnSpace: origin(rows),
    rowSpace: origin(cols),
    solve: (B, op) => matrixOf(scalar, op === 'adjoint' ? rows : cols, B.cols),
  };
}

/** Aᵀ from A. */
export function decompositionOfAdjoint(D: Decomposition): Decomposition {
  return {
    rows: D.cols,
    cols: D.rows,
    scalar: D.scalar,
    rank: D.rank,
    columnSpace: D.rowSpace,
    rowSpace: D.columnSpace,
    solve: (B, op) => D.solve(B, opposite(op)),
    pinv: () => adjoint(pseudoinverseOf(D)),
  };
}

/** A real matrix as one of `scalar`. It acts on the two parts of a complex column apart. */
export function extendedTo(scalar: Scalar, D: Decomposition): Decomposition {
  if (scalar.width === 1) return D;
  const extended = (space: Subspace): Subspace => ({
    project: (X) => byParts(X, space.project),
    complement: () => asComplex(space.complement()),
  });
  return {
    ...D,
    scalar,
    columnSpace: extended(D.columnSpace),
    rowSpace: extended(D.rowSpace),
    solve: (B, op) => byParts(B, (parts) => D.solve(parts, op)),
    pinv: () => asComplex(pseudoinverseOf(D)),
  };
}

/** U·C·Vᵀ from C. Its pseudoinverse is V·C†·Uᵀ, since U and V have orthonormal columns. */
export function embedded(U: Basis, C: Decomposition, V: Basis): Decomposition {
  return {
    rows: U.size,
    cols: V.size,
    scalar: C.scalar,
    rank: C.rank,
    columnSpace: imageOf(C.columnSpace, U),
    rowSpace: imageOf(C.rowSpace, V),
    solve: (B, op) =>
      op === 'adjoint' ? U.expand(C.solve(V.reduce(B), 'adjoint')) : V.expand(C.solve(U.reduce(B))),
    pinv: () => U.expandRows(V.expand(pseudoinverseOf(C))),
  };
}

/** A† = P_row·G·P_column, for any generalized inverse G of A. */
export function projected(
  G: Pick<Decomposition, 'rows' | 'cols' | 'scalar' | 'solve'>,
  rank: number,
  columnSpace: Subspace,
  rowSpace: Subspace,
): Decomposition {
  return {
    rows: G.rows,
    cols: G.cols,
    scalar: G.scalar,
    rank,
    columnSpace,
    rowSpace,
    solve: (B, op) =>
      op === 'adjoint'
        ? columnSpace.project(G.solve(rowSpace.project(B), 'adjoint'))
        : rowSpace.project(G.solve(columnSpace.project(B))),
  };
}
