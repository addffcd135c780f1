import { Matrix } from '../../core/matrix';
import { transpose } from '../../kernels/rearrange';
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
  solve(B: Matrix, transposed?: boolean): Matrix;
  /** A† whole, where there is a better way than solving for the identity. */
  pinv?(): Matrix;
}

export function pseudoinverseOf(D: Decomposition): Matrix {
  if (D.pinv) return D.pinv();
  return D.rows <= D.cols
    ? D.solve(Matrix.identity(D.rows))
    : transpose(D.solve(Matrix.identity(D.cols), true));
}

/** A nonsingular matrix of order n. `solveInPlace` gets a copy. */
export function nonsingular(
  n: number,
  solveInPlace: (X: Matrix, transposed: boolean) => Matrix,
  pinv?: () => Matrix,
): Decomposition {
  const space = wholeSpace(n);
  return {
    rows: n,
    cols: n,
    rank: n,
    columnSpace: space,
    rowSpace: space,
    solve: (B, transposed = false) => solveInPlace(B.clone(), transposed),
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
    solve: (B, transposed) => new Matrix(transposed ? rows : cols, B.cols),
  };
}

/** Aᵀ from A. */
export function transposeOf(D: Decomposition): Decomposition {
  return {
    rows: D.cols,
    cols: D.rows,
    rank: D.rank,
    columnSpace: D.rowSpace,
    rowSpace: D.columnSpace,
    solve: (B, transposed) => D.solve(B, !transposed),
    pinv: () => transpose(pseudoinverseOf(D)),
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
    solve: (B, transposed) =>
      transposed ? U.expand(C.solve(V.reduce(B), true)) : V.expand(C.solve(U.reduce(B))),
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
    solve: (B, transposed) =>
      transposed
        ? columnSpace.project(G.solve(rowSpace.project(B), true))
        : rowSpace.project(G.solve(columnSpace.project(B))),
  };
}
