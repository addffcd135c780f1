// A small error in A† is not enough for the Penrose equations. The SVD's is that of one nearby matrix,
// and leaves residuals of eps·κ. When each column has an error of its own, as from a solve or the
// inversion of a triangle, one of AH and HA can be off by eps·κ². So H is tried, and made anew if need be.
import type { DenseMatrix } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { EPS } from '../../core/floating-point';
import { requireDenseRoom } from '../../core/memory';
import { densified, type Operand } from '../../core/operand';
import { Random } from '../../core/random';
import { add, frobenius, multiply } from '../../kernels/blas';
import { thinSvd } from '../../kernels/dense/svd-eigen';
import { adjoint } from '../../kernels/rearrange';
import { type Decomposition, pseudoinverseOf } from '../decomposition/decomposition';
import { qr, triangular } from './qr';
import { fromSvd } from './svd';

const PROBES = 3;
/** The relative residual allowed, in units of eps·‖A‖_F·‖H‖_F. The SVD leaves up to about 1. */
const ROUNDINGS = 4;
const SMALL = 2 ** 14;

/** While ‖A‖_F·‖A†‖_F is this near to the rank, which is its least, no method goes wrong. */
export function isBenign(condition: number, rank: number): boolean {
  return condition <= 100 * rank;
}

/** A† from a decomposition D of A, meeting the Penrose equations about as well as the SVD's does. */
export function checkedPinv(
  A: Operand,
  D: Decomposition,
  normA: number = frobenius(A),
): DenseMatrix {
  const H = pseudoinverseOf(D);
  if (isBenign(normA * frobenius(H), D.rank) || meetsPenrose(A, H, D.rank)) return H;
  requireDenseRoom(A.rows, A.cols, 4, D.scalar); // A, H, and their like for the next method.
  const dense = densified(A);
  if (dense !== A && D.rank === Math.min(A.rows, A.cols)) {
    const byQr = A.rows >= A.cols ? pinvByQr(dense.clone()) : adjoint(pinvByQr(adjoint(dense)));
    if (meetsPenrose(A, byQr, D.rank)) return byQr;
  }
  const factors = thinSvd(dense);
  return factors.sigma[D.rank - 1] > 0 ? pseudoinverseOf(fromSvd(factors, D.rank)) : H;
}

function pinvByQr(tall: DenseMatrix): DenseMatrix {
  const { R, around } = qr(tall);
  return pseudoinverseOf(around(triangular(R)));
}

/** Whether `checkedPinv` may have to read A. One solve judges that, unless a copy of A costs less. */
export function mayNeedCheck(normA: number, D: Decomposition): boolean {
  if (D.rows * D.cols <= SMALL) return true;
  const image = D.solve(Random.for('penrose').uniformMatrix(D.rows, 1, D.scalar));
  return !isBenign(4 * normA * frobenius(image), D.rank);
}

/** Equations 2 to 4 on random vectors. The first holds only as far as the tolerance lets it. */
export function meetsPenrose(A: Operand, H: DenseMatrix, rank: number): boolean {
  const condition = frobenius(A) * frobenius(H);
  const limit = ROUNDINGS * EPS * condition;
  // Past 1/eps, which takes a tolerance below the default, the equations say nothing.
  if (isBenign(condition, rank) || limit >= 1) return true;
  const random = Random.for('penrose');
  const [Y, Z] = [A.rows, A.cols].map((size) => random.normalMatrix(size, PROBES, scalarOf(A)));
  const HY = multiply(H, Y);
  const AHY = multiply(A, HY);
  const isNear = (X: DenseMatrix, to: DenseMatrix, size: number): boolean =>
    frobenius(add(X, -1, to)) <= limit * size;
  const projected = Math.sqrt(rank * PROBES);
  return (
    isNear(multiply(H, AHY), HY, frobenius(H) * Math.sqrt(PROBES)) &&
    isNear(multiply(H, multiply(A, Y, 'adjoint'), 'adjoint'), AHY, projected) &&
    isNear(
      multiply(A, multiply(H, Z, 'adjoint'), 'adjoint'),
      multiply(H, multiply(A, Z)),
      projected,
    )
  );
}
