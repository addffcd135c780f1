import { type DenseMatrix, view } from '../../core/block';
import { COMPLEX, holdsComplex, widthOf } from '../../core/complex/scalar';
import { Matrix } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import type { Op } from '../../core/op';
import { native, nativeFor } from '../addon';
import { adjoint } from '../rearrange';
import { zeros } from '../zeros';
import type { Orthogonal } from './orthogonal';
import { afterFirstCoordinate, reflectorsWith } from './qr';
import { notConverged } from './svd-eigen';

/** B = U·diag(σ)·Vt */
export interface SingularVectors {
  readonly U: DenseMatrix;
  readonly Vt: DenseMatrix;
}

/** A = Q·[B; 0]·Pᵀ with B real and upper bidiagonal, in the storage of the tall or square A. */
export class Bidiagonalization {
  readonly Q: Orthogonal;
  readonly P: Orthogonal;
  /** Falling, and each to high relative accuracy in B. */
  readonly singularValues: Float64Array;
  private readonly d: Float64Array;
  private readonly e: Float64Array;

  constructor(A: DenseMatrix) {
    const n = A.cols;
    // The caller's matrix, A, and the copy that the complex kernel works on.
    if (holdsComplex(A)) requireDenseRoom(A.rows, n, 3, COMPLEX);
    const [d, e, values] = Array.from({ length: 3 }, () => new Float64Array(n));
    const [tauQ, tauP] = Array.from({ length: 2 }, () => new Float64Array(widthOf(A) * n));
    nativeFor(A).gebrd(A, d, e, tauQ, tauP);
    this.d = d;
    this.e = e;
    this.Q = reflectorsWith(A, tauQ);
    // LAPACK applies P's reflectors from A's rows in narrow blocks; as columns they go twice as fast.
    this.P = afterFirstCoordinate(reflectorsWith(adjoint(view(A, 0, 1, n - 1)), tauP));
    this.singularValues = values;
    this.iterate(values, new Matrix(0, 0), new Matrix(0, 0));
  }

  /** By divide and conquer, which resolves no singular value below eps·σ₁. */
  vectors(): SingularVectors {
    const n = this.d.length;
    requireDenseRoom(n, n, 5 + this.Q.scalar.width); // A, U, Vt, and LAPACK's 3n² of workspace.
    const U = zeros(n, n);
    const Vt = zeros(n, n);
    return native.bdsdc(this.d, this.e, U, Vt) === 0 ? { U, Vt } : this.accurateVectors();
  }

  /** By QR iteration: slower, and right for the tiniest singular values too. */
  accurateVectors(): SingularVectors {
    const n = this.d.length;
    const U = Matrix.identity(n);
    const Vt = Matrix.identity(n);
    this.iterate(new Float64Array(n), U, Vt);
    return { U, Vt };
  }

  /** op(B)†X at the given rank in O(n log n) memory, or nothing if LAPACK saw another rank. */
  solveCompactly(X: DenseMatrix, rank: number, op: Op): DenseMatrix | undefined {
    const sigma = this.singularValues;
    const cut = (sigma[rank - 1] + (sigma[rank] ?? 0)) / 2 / sigma[0];
    const Y = X.clone();
    return native.lalsd(this.d, this.e, op, cut, Y) === rank ? Y : undefined;
  }

  private iterate(values: Float64Array, U: DenseMatrix, Vt: DenseMatrix): void {
    if (native.bdsqr(this.d, this.e, values, U, Vt) !== 0) throw notConverged('singular value');
  }
}
