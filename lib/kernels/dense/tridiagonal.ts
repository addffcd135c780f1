import { type Block, type DenseMatrix, entry, view } from '../../core/block';
import { type Op, opposite } from '../../core/op';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { native } from '../addon';
import { adjoint, gatherRows, scatterRows } from '../rearrange';
import { solveSparseUpper } from '../sparse/qr';
import { orderAfterSwaps } from './lu';
import { afterFirstCoordinate, reflectorsWith } from './qr';

/** A = C·T·Cᵀ with T symmetric and tridiagonal. */
export interface Congruence {
  readonly diagonal: Float64Array;
  /** Entry k joins k − 1 and k; entry 0 is zero. */
  readonly beside: Float64Array;
  /** C⁻¹X; X is left as it is. */
  forward(X: DenseMatrix): DenseMatrix;
  /** C⁻ᵀX; X is consumed. */
  backward(X: DenseMatrix): DenseMatrix;
}

function bands(A: Block): Pick<Congruence, 'diagonal' | 'beside'> {
  const places = { length: A.cols };
  return {
    diagonal: Float64Array.from(places, (_, k) => entry(A, k, k)),
    beside: Float64Array.from(places, (_, k) => (k > 0 ? entry(A, k, k - 1) : 0)),
  };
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
  native.sytrfAa(A, pivots);
  const solve = (X: DenseMatrix, op: Op): DenseMatrix => {
    native.trsm(view(A, 1, 0, n - 1, n - 1), 'L', op, view(X, 1, 0));
    return X;
  };
  return { ...bands(A), ...permuted(orderAfterSwaps(pivots, n), solve) };
}

/** Householder's A = Q·T·Qᵀ, in place. */
export function householderTridiagonal(A: DenseMatrix): Congruence {
  const n = A.cols;
  const tau = new Float64Array(n);
  native.sytrd(A, tau);
  const Q = afterFirstCoordinate(reflectorsWith(view(A, 1, 0, n - 1, n - 1), tau));
  return {
    ...bands(A),
    forward: (X) => Q.apply(X.clone(), 'adjoint'),
    backward: (X) => Q.apply(X, 'plain'),
  };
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
  const L = native.frontalAasen(A, level, threshold, noise, order, diagonal, beside);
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
