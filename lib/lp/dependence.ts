// Dependent columns, by elimination in doubled precision. What is left of a column is compared with
// the terms that cancelled in it, so the scales of rows and columns do not matter.
import { EPS } from '../core/floating-point';
import type { CompressedColumns } from '../core/sparse-matrix';
import { doubledLu } from '../kernels/sparse/doubled-lu';
import { columnOrder } from '../kernels/sparse/ordering';

/** Data that were computed in doubles cancel no further than this. */
const ROUNDED = 16 * EPS;
/** The normal equations square this, and so lose all of it. */
const NEARLY = 1e-7;

function cancelling(
  A: CompressedColumns,
  negligible: number,
  mostWork: number,
): Int32Array | undefined {
  const lu = doubledLu(A, { order: columnOrder(A), diagonalShare: Infinity, negligible, mostWork });
  lu?.release();
  return lu?.skipped;
}

/** Those that the others give, up to rounding. Nothing if they take too much work to find. */
export function dependentColumns(A: CompressedColumns, mostWork: number): Int32Array | undefined {
  return cancelling(A, ROUNDED, mostWork);
}

/** Whether the others give some column nearly, but not up to rounding, as 1 gives a timestamp. */
export function hasNearDependence(A: CompressedColumns, mostWork: number): boolean {
  const nearly = A.cols < 2 ? 0 : (cancelling(A, NEARLY, mostWork)?.length ?? 0);
  return nearly > 0 && nearly > (dependentColumns(A, mostWork)?.length ?? 0);
}
