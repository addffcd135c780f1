// The choice of order, pivots and scaling for sparse elimination by UMFPACK.
import { partOf } from '../../core/complex/parts';
import { holdsComplex } from '../../core/complex/scalar';
import { indexRange } from '../../core/indices';
import { diagonalOf, type Operand, withOwnEntries } from '../../core/operand';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { gatherColumns } from '../../core/sparse-structure';
import { inversePermutation } from '../../direct/sparse/rearrange';
import { divideRows as divideRowsInPlace } from '../../kernels/diagonal';
import { absoluteRowSums, largestMagnitude } from '../../kernels/norms';
import { type SparseLu, sparseLu } from '../../kernels/sparse/factors';

/** How small a diagonal pivot may be beside the largest candidate. */
const DIAGONAL_THRESHOLD = 0.01;
/** Entries of U up to this many times A's cost no more digits than one refinement wins back. */
const HARMLESS_GROWTH = 1e3;

/**
 * With a full diagonal, pivots that stay on it keep the fill of a Cholesky factor. Otherwise, or if
 * they prove unstable, the columns take an order that bounds the fill of any pivoting.
 */
export function orderedLu(A: CompressedColumns, threshold = DIAGONAL_THRESHOLD): SparseLu {
  if (A.rows === A.cols && threshold < 1 && !diagonalSizes(A).includes(0)) {
    const factors = sparseLu(A, 'amd', threshold);
    const growth = largestMagnitude(factors.U.values) / largestMagnitude(A.values);
    if (growth <= HARMLESS_GROWTH) return factors;
  }
  return sparseLu(A, 'colamd');
}

/** Exchanges rows only. The zeros on U's diagonal need not be stored. */
export function luInOrder(A: CompressedColumns, threshold?: number): SparseLu {
  const factors = sparseLu(A, 'fixed', threshold);
  // A column with no candidate for a pivot was put last. Back in its place, it leaves U in echelon form.
  const U = gatherColumns(factors.U, inversePermutation(factors.columnOrder));
  return { ...factors, U, columnOrder: indexRange(A.cols) };
}

/** The absolute sum of each row, or 1 where that is no divisor. */
export function rowScales(A: CompressedColumns): Float64Array {
  return absoluteRowSums(A).map((sum) => (sum > 0 && sum < Infinity ? sum : 1));
}

/** diag(scales)⁻¹·A */
export function divideRows<Kind extends Operand>(A: Kind, scales: Float64Array): Kind {
  return divideRowsInPlace(withOwnEntries(A), scales);
}

/** The magnitudes of the diagonal. */
export function diagonalSizes(A: CompressedColumns): Float64Array {
  if (!holdsComplex(A)) return diagonalOf(A).map(Math.abs);
  const imaginary = diagonalOf(partOf(A, 'im'));
  return diagonalOf(A).map((real, j) => Math.hypot(real, imaginary[j]));
}
