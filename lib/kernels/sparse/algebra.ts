// Both matrices have one scalar. Each result is missing when it would have more than `mostEntries` entries.
import type { CompressedColumns } from '../../core/sparse-matrix';
import { nativeFor } from '../addon';

/** A·B, without the entries under `dropTol` times the 2-norm of their column. */
export function multiplySparse(
  A: CompressedColumns,
  B: CompressedColumns,
  dropTol: number,
  mostEntries: number,
): CompressedColumns | undefined {
  return nativeFor(A).multiplySparse(A, B, dropTol, mostEntries);
}

/** A + B·diag(weights), with real weights. */
export function addSparse(
  A: CompressedColumns,
  B: CompressedColumns,
  weights: Float64Array,
  mostEntries: number,
): CompressedColumns | undefined {
  return nativeFor(A).addSparse(A, B, weights, mostEntries);
}
