import type { DenseMatrix } from '../../core/block';
import { Matrix } from '../../core/matrix';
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
    ? D.solve(Matrix.identity(D.rows))
    : adjoint(D.solve(Matrix.identity(D.cols), 'adjoint'));
}

/** A nonsingular matrix of order n. `solveInPlace` gets a copy. */
export function nonsingular(
  n: number,
  solveInPlace: (X: DenseMatrix, op: Op) => DenseMatrix,
  pinv?: () => DenseMatrix,
): Decomposition {
  const space = wholeSpace(n);
  return {
    rows: n,
    cols: n,
    rank: n,
    columnSpace: space,
    rowSpace: space,
    solve: (B, op: Op = 'plain') => solveInPlace(B.clone(), op),
    pinv,
  };
}

/** A matrix of rank 0. */
export function zero(rows: number, cols: number): Decomposition {
  const origin = (size: number): Subspace => ({
    project: (X) => new Matrix(size, X.cols),
    complement: () => Matrix.identity(size),
  });
  return {
    rows,
    cols,
    rank: 0,
    columnSpace: origin(rows),
    rowSpace: origin(cols),
    solve: (B, op) => new Matrix(op === 'adjoint' ? rows : cols, B.cols),
  };
}

/** Aᵀ from A. */
export function decompositionOfAdjoint(D: Decomposition): Decomposition {
  return {
    rows: D.cols,
    cols: D.rows,
    rank: D.rank,
    columnSpace: D.rowSpace,
    rowSpace: D.columnSpace,
    solve: (B, op) => D.solve(B, opposite(op)),
    pinv: () => adjoint(pseudoinverseOf(D)),
  };
}

/** U·C·Vᵀ from C. Its pseudoinverse is V·C†·Uᵀ, since U and V have orthonormal columns. */
export function embedded(U: Basis, C: Decomposition, V: Basis): Decomposition {
  return {
    rows: U.size,
    cols: V.size,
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
  G: Pick<Decomposition, 'rows' | 'cols' | 'solve'>,
  rank: number,
  columnSpace: Subspace,
  rowSpace: Subspace,
): Decomposition {
  return {
    rows: G.rows,
    cols: G.cols,
    rank,
    columnSpace,
    rowSpace,
    solve: (B, op) =>
      op === 'adjoint'
        ? columnSpace.project(G.solve(rowSpace.project(B), 'adjoint'))
        : rowSpace.project(G.solve(columnSpace.project(B))),
  };
}
