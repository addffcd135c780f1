import { type Block, type DenseMatrix, view } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { solveUpper } from '../../kernels/blas';
import { invertUpper } from '../../kernels/dense/lu';
import { householderQr } from '../../kernels/dense/qr';
import { type Decomposition, embedded, nonsingular } from '../decomposition/decomposition';
import { columnsOf, identityBasis } from '../decomposition/subspace';

/** A matrix that orthogonal transformations have reduced to a square upper triangle. */
export interface Triangularized {
  /** Only its upper triangle counts. */
  readonly R: Block;
  /** The decomposition of the whole matrix, from any decomposition of R. */
  around(inner: Decomposition): Decomposition;
}

/** R taken for nonsingular. If it is not, solves overflow and no tolerance is cleared. */
export function triangular(R: Block): Decomposition {
  return nonsingular(
    R.cols,
    scalarOf(R),
    (X, op) => solveUpper(R, X, op),
    () => invertUpper(R),
  );
}

/** A = QR for a tall or square A, in place. */
export function qr(A: DenseMatrix): Triangularized {
  const n = A.cols;
  const Q = columnsOf(householderQr(A), 0, n);
  return {
    R: view(A, 0, 0, n, n),
    around: (inner) => embedded(Q, inner, identityBasis(n, Q.scalar)),
  };
}
