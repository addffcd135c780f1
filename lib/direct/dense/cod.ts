// The complete orthogonal decomposition: a pivoted QR, and then a QR of the transposed trapezoid.
// With J reversing the order of rows, J·R₁₁ᵀ·J is upper triangular again, so the second QR has only
// R₁₂ to eliminate.
//
//     A·P = Q·⎡R₁₁ R₁₂⎤      ⎡J·R₁₁ᵀ·J⎤ = Z·⎡T⎤
//             ⎣ 0  R₂₂⎦      ⎣  R₁₂ᵀ·J⎦     ⎣0⎦
import { view } from '../../core/block';
import { indexRange } from '../../core/indices';
import { triangleOverBlockQr } from '../../kernels/dense/qr';
import { antitranspose, antitransposeUpper } from '../../kernels/rearrange';
import {
  type Decomposition,
  decompositionOfAdjoint,
  embedded,
} from '../decomposition/decomposition';
import { columnsOf, coordinateBasis } from '../decomposition/subspace';
import type { Truncation } from './pivoted-qr';
import type { Triangularized } from './qr';

/** T replaces R₁₁, so the pivoted QR cannot go on afterwards. */
export function completeOrthogonal({ storage, Q, order, rank }: Truncation): Triangularized {
  const n = storage.cols;
  const around = (trapezoid: Decomposition, columns: Int32Array): Decomposition =>
    embedded(columnsOf(Q, 0, rank), trapezoid, coordinateBasis(n, columns, Q.scalar));
  const R11 = view(storage, 0, 0, rank, rank);
  if (rank === n) return { R: R11, around: (inner) => around(inner, order) };

  antitransposeUpper(R11);
  const Z = triangleOverBlockQr(R11, antitranspose(view(storage, 0, rank, rank)));
  const J = coordinateBasis(rank, indexRange(rank).reverse(), Q.scalar);
  // Antitransposing has reversed the columns of R₁₁ and of R₁₂, each among themselves.
  const columns = order.slice();
  columns.subarray(0, rank).reverse();
  columns.subarray(rank).reverse();
  return {
    R: R11,
    around: (inner) =>
      around(decompositionOfAdjoint(embedded(columnsOf(Z, 0, rank), inner, J)), columns),
  };
}
