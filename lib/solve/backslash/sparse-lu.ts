// The choice of order, pivots and scaling for sparse elimination, after UMFPACK's two strategies.
import { diagonalOf } from '../../core/operand';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { absoluteRowSums, largestMagnitude } from '../../kernels/norms';
import { columnOrder, symmetricOrder } from '../../kernels/sparse/ordering';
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
  if (A.rows === A.cols && threshold < 1 && !diagonalOf(A).includes(0)) {
    const factors = sparseLu(A, symmetricOrder(A), threshold, true);
    const growth = largestMagnitude(factors.U.values) / largestMagnitude(A.values);
    if (growth <= HARMLESS_GROWTH) return factors;
  }
  return sparseLu(A, columnOrder(A), 1, true);
}

/** The absolute sum of each row, or 1 where that is no divisor. */
export function rowScales(A: CompressedColumns): Float64Array {
  return absoluteRowSums(A).map((sum) => (sum > 0 && sum < Infinity ? sum : 1));
}

/** diag(scales)⁻¹·A */
export function divideRows(A: CompressedColumns, scales: Float64Array): CompressedColumns {
  return { ...A, values: A.values.map((value, p) => value / scales[A.rowIndex[p]]) };
}
