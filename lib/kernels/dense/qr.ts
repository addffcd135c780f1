import { type Block, type DenseMatrix, identityOf, matrixOf, view } from '../../core/block';
import { type Scalar, scalarOf, widthOf } from '../../core/complex/scalar';
import { indexRange } from '../../core/indices';
import type { Op } from '../../core/op';
import { nativeFor } from '../addon';
import { fromSides, type Orthogonal } from './orthogonal';

/**
 * Householder reflectors in compact WY form: V below the diagonal of the factored matrix, and one
 * triangular factor in T for each block of `T.rows` columns.
 */
export class Reflectors implements Orthogonal {
  readonly size: number;
  readonly scalar: Scalar;

  constructor(
    private readonly V: Block,
    private readonly T: Block,
  ) {
    this.size = V.rows;
    this.scalar = scalarOf(V);
  }

  apply<Target extends Block>(X: Target, op: Op): Target {
    nativeFor(this.V).gemqrt(this.V, this.T, 'L', op, X);
    return X;
  }

  applyToRows<Target extends Block>(X: Target): Target {
    nativeFor(this.V).gemqrt(this.V, this.T, 'R', 'adjoint', X);
    return X;
  }
}

/** Room for the triangular factors of A's QR. Wider blocks pay once the trailing products dominate. */
export function blockFactors(A: Block, widest = 96): DenseMatrix {
  const reflectors = Math.min(A.rows, A.cols);
  const width = Math.min(widest, reflectors >= 768 ? 96 : reflectors >= 192 ? 64 : 32);
  return matrixOf(scalarOf(A), Math.max(1, Math.min(width, reflectors)), reflectors);
}

/** A = QR in place: R takes the upper triangle of A, and Q the rest. */
export function householderQr(A: Block, T: Block = blockFactors(A)): Reflectors {
  nativeFor(A).geqrt(A, T);
  return new Reflectors(A.cols > A.rows ? view(A, 0, 0, A.rows, A.rows) : A, T);
}

/** A[:, order] = QR in place, with the longest remaining column taken at each step. */
export function greedyQr(A: Block): { Q: Reflectors; order: Int32Array } {
  const steps = Math.min(A.rows, A.cols);
  const tau = new Float64Array(widthOf(A) * steps);
  const order = indexRange(A.cols);
  if (steps > 0) nativeFor(A).geqp3(A, order, tau);
  return { Q: reflectorsWith(view(A, 0, 0, A.rows, steps), tau), order };
}

/** The reflectors I − τvvᵀ whose vectors lie below the diagonal of V. */
export function reflectorsWith(V: Block, tau: Float64Array): Reflectors {
  const T = blockFactors(V);
  nativeFor(V).larft(V, tau, T);
  return new Reflectors(V, T);
}

/** diag(1, Q) */
export function afterFirstCoordinate(Q: Reflectors): Orthogonal {
  return fromSides(Q.size + 1, Q.scalar, (side, op, X) => {
    if (side === 'L') Q.apply(view(X, 1, 0), op);
    else Q.applyToRows(view(X, 0, 1));
  });
}

/** An orthonormal basis whose first k columns span the first k of the tall X, which is consumed. */
export function orthonormalize(X: DenseMatrix): DenseMatrix {
  return householderQr(X).apply(identityOf(scalarOf(X), X.rows, X.cols), 'plain');
}

/** [R; B] = Q·[R′; 0] for an upper triangular R, in place: R′ replaces R, and Q takes B. */
export function triangleOverBlockQr(R: Block, B: Block): Orthogonal {
  const T = blockFactors(R, 48);
  nativeFor(R).tpqrt(R, B, T);
  return fromSides(R.rows + B.rows, scalarOf(R), (side, op, X) =>
    nativeFor(B).tpmqrt(B, T, side, op, X),
  );
}
