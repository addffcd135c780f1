// Eigenvalues of any square matrix by the QR iteration, and of a pencil by QZ. A is left as it is.
import type { DenseMatrix } from '../../core/block';
import { quotient } from '../../core/complex/arithmetic';
import { ComplexMatrix } from '../../core/complex/matrix';
import { asComplex } from '../../core/complex/parts';
import { holdsComplex, scalarOf, widthOf } from '../../core/complex/scalar';
import { requireDenseRoom } from '../../core/memory';
import { nativeFor } from '../addon';
import { copy } from '../rearrange';
import { zerosLike } from '../zeros';
import { notConverged } from './svd-eigen';

/** A·V = B·V·diag(values) and Wᵀ·A = diag(values)·Wᵀ·B. Vectors that were not asked for are 0×0. */
export interface Eigen {
  readonly values: DenseMatrix;
  readonly V: DenseMatrix;
  readonly W: DenseMatrix;
}

export type EigenVectors = 'none' | 'right' | 'both';

/** Balancing scales rows and columns to like norms first, which nearly always gains accuracy. */
export type Balancing = 'balance' | 'nobalance';

/** B = I. The vectors have length 1, and their largest entry is real. */
export function generalEigen(A: DenseMatrix, vectors: EigenVectors, balancing: Balancing): Eigen {
  const { values, V, W } = roomFor(A, vectors);
  if (nativeFor(A).geevx(copy(A), balancing, values.data, W, V) !== 0) throw notConverged('QR');
  return { values, V: unpacked(V, values), W: unpacked(W, values) };
}

/** For a B of A's size and scalar. If it is singular, some values are infinite, or NaN for 0/0. */
export function pencilEigen(A: DenseMatrix, B: DenseMatrix, vectors: EigenVectors): Eigen {
  const { values: alpha, V, W } = roomFor(A, vectors);
  const beta = zerosLike(A, A.rows, 1);
  const info = nativeFor(A).ggev(copy(A), copy(B), alpha.data, beta.data, W, V);
  if (info !== 0) throw notConverged('QZ');
  const [values, divisors] = [new ComplexMatrix(A.rows, 1), asComplex(beta)];
  for (let k = 0; k < A.rows; k++) values.set(k, 0, quotient(alpha.get(k, 0), divisors.get(k, 0)));
  return { values, V: unpacked(V, alpha), W: unpacked(W, alpha) };
}

function roomFor(A: DenseMatrix, vectors: EigenVectors): Eigen & { values: ComplexMatrix } {
  const n = A.rows;
  const [right, left] = [vectors === 'none' ? 0 : n, vectors === 'both' ? n : 0];
  // A pencil and its copies; and each set of vectors, which is unpacked if real and copied if complex.
  requireDenseRoom(
    n,
    n,
    2 + 2 * widthOf(A) + 3 * (Math.sign(right) + Math.sign(left)),
    scalarOf(A),
  );
  return {
    values: new ComplexMatrix(n, 1),
    V: zerosLike(A, right, right),
    W: zerosLike(A, left, left),
  };
}

/** For a conjugate pair of a real matrix, LAPACK gives the two parts of the first one's vector. */
function unpacked(V: DenseMatrix, values: ComplexMatrix): DenseMatrix {
  if (holdsComplex(V) || values.data.every((part, k) => k % 2 === 0 || part === 0)) return V;
  const Z = asComplex(V);
  for (let j = 0; j < V.cols; j++) {
    if (values.get(j, 0).im === 0) continue;
    const [re, im, first, second] = [V.column(j), V.column(j + 1), Z.column(j), Z.column(++j)];
    for (let i = 0; i < V.rows; i++) {
      first[2 * i + 1] = im[i];
      second[2 * i] = re[i];
      second[2 * i + 1] = 0 - im[i];
    }
  }
  return Z;
}
