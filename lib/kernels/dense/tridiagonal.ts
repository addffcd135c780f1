import { type Block, columnIn, type DenseMatrix, entry, view } from '../../core/block';
import { copyEntry, magnitude, type Scalar, scalarOf, widthOf } from '../../core/complex/scalar';
import { type Op, opposite } from '../../core/op';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { nativeFor } from '../addon';
import { adjoint, gatherRows, scatterRows } from '../rearrange';
import { solveSparseUpper } from '../sparse/qr';
import { orderAfterSwaps } from './lu';
import { afterFirstCoordinate, reflectorsWith } from './qr';

/** A = C·T·Cᵀ with T real, symmetric and tridiagonal. */
export interface Congruence {
  readonly diagonal: Float64Array;
  /** Entry k joins k − 1 and k; entry 0 is zero. */
  readonly beside: Float64Array;
  /** C⁻¹X; X is left as it is. */
  forward(X: DenseMatrix): DenseMatrix;
  /** C⁻ᵀX; X is consumed. */
  backward(X: DenseMatrix): DenseMatrix;
}

/** The real diagonal, and the entries below it with A's scalar. */
function bands(A: Block): Pick<Congruence, 'diagonal' | 'beside'> {
  const width = widthOf(A);
  const beside = new Float64Array(width * A.cols);
  for (let k = 1; k < A.cols; k++) copyEntry(width, columnIn(A, k - 1), k, beside, k);
  return { diagonal: Float64Array.from({ length: A.cols }, (_, k) => entry(A, k, k)), beside };
}

/**
 * From a C whose `beside` holds complex entries, those below the diagonal of a Hermitian T. That is
 * Φ·|T|·Φᵀ for a diagonal Φ of phases, with φₖ = φₖ₋₁·tₖ/|tₖ|, and Φ becomes part of C.
 */
function withRealBand(C: Congruence, scalar: Scalar): Congruence {
  if (scalar.width === 1) return C;
  const { diagonal, beside: t } = C;
  const beside = diagonal.map((_, k) => magnitude(2, t, k));
  const phases = new Float64Array(t.length);
  for (let k = 0, re = 1, im = 0; k < beside.length; k++) {
    if (beside[k] > 0) {
      const [c, s] = [t[2 * k] / beside[k], t[2 * k + 1] / beside[k]];
      [re, im] = [re * c - im * s, re * s + im * c];
    }
    // Against the drift of a long product.
    const length = Math.hypot(re, im);
    phases[2 * k] = re /= length;
    phases[2 * k + 1] = im /= length;
  }
  return {
    diagonal,
    beside,
    forward: (X) => rotateRows(C.forward(X), phases, 'adjoint'),
    backward: (X) => C.backward(rotateRows(X, phases, 'plain')),
  };
}

/** X ← op(Φ)·X */
function rotateRows(X: DenseMatrix, phases: Float64Array, op: Op): DenseMatrix {
  const sign = op === 'adjoint' ? -1 : 1;
  for (let j = 0; j < X.cols; j++) {
    const x = X.column(j);
    for (let p = 0; p < x.length; p += 2) {
      const [re, im, c, s] = [x[p], x[p + 1], phases[p], sign * phases[p + 1]];
      x[p] = re * c - im * s;
      x[p + 1] = re * s + im * c;
    }
  }
  return X;
}

/** C = PᵀL, given the solve with L. */
function permuted(
  order: Int32Array,
  solve: (X: DenseMatrix, op: Op) => DenseMatrix,
): Pick<Congruence, 'forward' | 'backward'> {
  return {
    forward: (X) => solve(gatherRows(X, order), 'plain'),
    backward: (X) => scatterRows(solve(X, 'adjoint'), order, order.length),
  };
}

/**
 * Aasen's P·A·Pᵀ = L·T·Lᵀ, in place. L's first column is e₁, and the rest of it is shifted left:
 *
 *     ⎡d₀            ⎤
 *     ⎢e₁  d₁        ⎥
 *     ⎢l₂₁ e₂  d₂    ⎥
 *     ⎣l₃₁ l₃₂ e₃  d₃⎦
 */
export function aasen(A: DenseMatrix): Congruence {
  const n = A.cols;
  const pivots = new Int32Array(n);
  nativeFor(A).sytrfAa(A, pivots);
  const solve = (X: DenseMatrix, op: Op): DenseMatrix => {
    nativeFor(A).trsm(view(A, 1, 0, n - 1, n - 1), 'L', op, view(X, 1, 0));
    return X;
  };
  return withRealBand({ ...bands(A), ...permuted(orderAfterSwaps(pivots, n), solve) }, scalarOf(A));
}

/** Householder's A = Q·T·Qᵀ, in place. */
export function householderTridiagonal(A: DenseMatrix): Congruence {
  const n = A.cols;
  const tau = new Float64Array(widthOf(A) * n);
  nativeFor(A).sytrd(A, tau);
  const Q = afterFirstCoordinate(reflectorsWith(view(A, 1, 0, n - 1, n - 1), tau));
  return withRealBand(
    {
      ...bands(A),
      forward: (X) => Q.apply(X.clone(), 'adjoint'),
      backward: (X) => Q.apply(X, 'plain'),
    },
    scalarOf(A),
  );
}

/**
 * Aasen's factorization of a sparse A. A pivot may be as small as `threshold` times the largest on
 * offer, if it fills less or has a lower `level`. Entries up to `noise` are dropped.
 */
export function frontalAasen(
  A: CompressedColumns,
  level: Int32Array,
  threshold: number,
  noise: number,
): Congruence {
  const n = A.cols;
  const order = new Int32Array(n);
  const [diagonal, beside] = [new Float64Array(n), new Float64Array(n)];
  const L = nativeFor(A).frontalAasen(A, level, threshold, noise, order, diagonal, beside);
  const place = new Int32Array(n);
  order.forEach((variable, k) => (place[variable] = k));
  for (let p = 0; p < L.rowIndex.length; p++) L.rowIndex[p] = place[L.rowIndex[p]];
  const Lt = adjoint(L);
  return {
    diagonal,
    beside,
    ...permuted(order, (X, op) => solveSparseUpper(Lt, X, opposite(op))),
  };
}
