// The norms that can be minimised, and what duality proves about their minimum.
import { EPS } from '../../core/floating-point';
import type { Matrix } from '../../core/matrix';
import { add, frobenius } from '../../kernels/blas';
import { absoluteSum, largestMagnitude } from '../../kernels/norms';
import { copy } from '../../kernels/rearrange';
import type { InverseSet } from './affine-sets';

/** A sum of the sizes of a matrix's parts. Its dual norm is the size of the largest part. */
export interface Norm {
  readonly parts: 'entries' | 'rows';
  of(X: Matrix): number;
  dualOf(Y: Matrix): number;
}

export const entryNorm: Norm = {
  parts: 'entries',
  of: (X) => absoluteSum(X.data),
  dualOf: (Y) => largestMagnitude(Y.data),
};

export const rowNorm: Norm = {
  parts: 'rows',
  of: (X) => absoluteSum(rowLengths(X)),
  dualOf: (Y) => largestMagnitude(rowLengths(Y)),
};

/**
 * A lower bound on the norm of every member H of the set, from any Y. With N the part of Y that is
 * orthogonal to the set, ⟨N, A†⟩ = ⟨N, H⟩ ≤ ‖N‖_dual·‖H‖. `work` is overwritten.
 */
export function dualBound(set: InverseSet, norm: Norm, Y: Matrix, work: Matrix): number {
  set.toTangent(copy(Y, work));
  const minusN = add(work, -1, Y);
  // Rounding leaves up to `slack` of N along the set. That moves ⟨N, H⟩ by at most slack·‖H‖_F,
  // and ‖H‖_F ≤ ‖H‖ for both norms. The inner product has an error of the same order.
  const slack = 8 * (Y.rows + Y.cols) * EPS * frobenius(Y);
  const value = Math.abs(innerProduct(minusN, set.pinv)) - slack * frobenius(set.pinv);
  return value > 0 ? value / (norm.dualOf(minusN) + slack) : 0;
}

function innerProduct({ rows, cols, data: x }: Matrix, { data: y }: Matrix): number {
  // By columns, so that the error grows with rows + cols and not with their product.
  let total = 0;
  for (let j = 0; j < cols; j++) {
    let sum = 0;
    for (let k = j * rows, end = k + rows; k < end; k++) sum += x[k] * y[k];
    total += sum;
  }
  return total;
}

export function rowLengths({ rows, cols, data }: Matrix): Float64Array {
  const squares = new Float64Array(rows);
  for (let j = 0, k = 0; j < cols; j++) {
    for (let i = 0; i < rows; i++, k++) squares[i] += data[k] * data[k];
  }
  return squares.map(Math.sqrt);
}
