// Fampa, Lee, Ponte and Xu, "Experimental analysis of local searches for sparse reflexive
// generalized inverses", Theorems 2, 8 and 13. With A[S, T] nonsingular and as large as A's rank,
//
//     reflexive       H[T, S] = A[S, T]⁻¹
//     symmetric       the same with S = T
//     ah-symmetric    H[T, :] = A[:, T]†
//
// and H zero elsewhere, is a reflexive generalized inverse of that kind.
import { entry, view } from '../../core/block';
import { asReal } from '../../core/complex/parts';
import { REAL } from '../../core/complex/scalar';
import { indexRange } from '../../core/indices';
import { Matrix } from '../../core/matrix';
import { Random } from '../../core/random';
import { type Decomposition, nonsingular } from '../../direct/decomposition/decomposition';
import { checkedPinv } from '../../direct/dense/checked-pinv';
import { qr, triangular } from '../../direct/dense/qr';
import { PROBES } from '../../direct/dense/range-finder';
import { addProduct, frobenius, multiply } from '../../kernels/blas';
import { PivotedLu } from '../../kernels/dense/lu';
import { householderQr } from '../../kernels/dense/qr';
import { absoluteSum } from '../../kernels/norms';
import { gatherRows, symmetrize } from '../../kernels/rearrange';
import { columnNormsAfter, type LineReader } from './lines';

/** `ha-symmetric` is `ah-symmetric` on the transpose. */
export type Form = 'reflexive' | 'symmetric' | 'ah-symmetric';

/** Chosen rows S and columns T of A. */
export interface Skeleton {
  readonly S: Int32Array;
  readonly T: Int32Array;
}

export function flipped({ S, T }: Skeleton): Skeleton {
  return { S: T, T: S };
}

/** A[S, T] */
export function crossing(A: LineReader, { S, T }: Skeleton): Matrix {
  return A.blockAt(S, T);
}

const eliminations = new WeakMap<Skeleton, PivotedLu>();

/** Of A[S, T]. The search asks for it several times, and a skeleton belongs to one A. */
export function eliminationOf(A: LineReader, skeleton: Skeleton): PivotedLu {
  const LU = eliminations.get(skeleton) ?? new PivotedLu(crossing(A, skeleton));
  eliminations.set(skeleton, LU);
  return LU;
}

/** log |det A[S, T]| */
export function logVolume(A: LineReader, skeleton: Skeleton): number {
  const { factors } = eliminationOf(A, skeleton);
  return skeleton.T.reduce((sum, _, k) => sum + Math.log(Math.abs(entry(factors, k, k))), 0);
}

/** H[rows, cols] = G, and H is zero elsewhere. */
export interface BlockInverse {
  readonly G: Matrix;
  readonly rows: Int32Array;
  readonly cols: Int32Array;
}

export function blockInverse(A: LineReader, skeleton: Skeleton, form: Form): BlockInverse {
  const cols = form === 'ah-symmetric' ? indexRange(A.rows) : skeleton.S;
  return { G: invert(A, skeleton, form), rows: skeleton.T, cols };
}

function invert(A: LineReader, skeleton: Skeleton, form: Form): Matrix {
  if (form === 'ah-symmetric') {
    const C = A.columnsAt(skeleton.T);
    const { R, around } = qr(C.clone());
    return asReal(checkedPinv(C, around(triangular(R))));
  }
  const B = crossing(A, skeleton);
  if (form === 'reflexive') return asReal(new PivotedLu(B).inverse());
  // The mean of G and Gᵀ is only as good as the worse of BG and GB.
  const LU = new PivotedLu(B.clone());
  const D = nonsingular(
    B.rows,
    REAL,
    (X, op) => LU.solve(X, op),
    () => LU.inverse(),
  );
  return asReal(symmetrize(checkedPinv(B, D)));
}

export function norm1(G: Matrix): number {
  return absoluteSum(G.data);
}

/** Measures ‖A − AHA‖_F without forming anything of A's size. */
export class ErrorMeter {
  private image: Matrix | undefined;

  constructor(private readonly A: LineReader) {}

  /** From Gaussian probes: within a quarter or so of the true value. */
  estimate(H: BlockInverse): number {
    return frobenius(this.remainder(H)(this.probes())) / Math.sqrt(PROBES);
  }

  /** The same for H[T, S] = `inverse`, which is at least the distance below and cheaper to find. */
  estimateAround({ S, T }: Skeleton, inverse: Decomposition): number {
    const Y = this.probes();
    addProduct(Y, -1, this.A.columnsAt(T), inverse.solve(gatherRows(Y, S)));
    return frobenius(Y) / Math.sqrt(PROBES);
  }

  /** The same for the distance of A from the span of its columns T: the least that H can leave. */
  estimateOutside(T: Int32Array): number {
    const rotated = householderQr(this.A.columnsAt(T)).apply(this.probes(), 'adjoint');
    return frobenius(view(rotated, T.length, 0)) / Math.sqrt(PROBES);
  }

  exact(H: BlockInverse): number {
    const norms = columnNormsAfter(this.A, this.remainder(H));
    return frobenius(new Matrix(norms.length, 1, norms));
  }

  private probes(): Matrix {
    this.image ??= this.A.times(Random.for('error probes').normalMatrix(this.A.cols, PROBES));
    return this.image.clone();
  }

  /** Y ← Y − AHY */
  private remainder({ G, rows, cols }: BlockInverse): (Y: Matrix) => Matrix {
    const C = this.A.columnsAt(rows);
    return (Y) => addProduct(Y, -1, C, multiply(G, gatherRows(Y, cols)));
  }
}
