import { SparseMatrix } from '../../core/sparse-matrix';
import { hasAddon, native } from '../addon';
import { zeroIndices, zeros } from '../zeros';

/**
 * `SparseMatrix.fromTriplets` of the first `count` entries. That one must work without the addon,
 * but a large file would take up to twice as long to read with it.
 */
export function compressTriplets(
  rows: number,
  cols: number,
  count: number,
  i: Int32Array,
  j: Int32Array,
  entries: Float64Array,
): SparseMatrix {
  if (!hasAddon) {
    const [I, J, values] = [i, j, entries].map((list) => list.subarray(0, count));
    return SparseMatrix.fromTriplets(rows, cols, I, J, values);
  }
  const colPtr = zeroIndices(cols + 1);
  const rowIndex = zeroIndices(count);
  const values = zeros(count, 1).data;
  const nnz = native.compressTriplets(count, cols, i, j, entries, colPtr, rowIndex, values);
  if (nnz === count) return new SparseMatrix(rows, cols, colPtr, rowIndex, values);
  const A = { rowIndex: zeroIndices(nnz), values: zeros(nnz, 1).data };
  A.rowIndex.set(rowIndex.subarray(0, nnz));
  A.values.set(values.subarray(0, nnz));
  return new SparseMatrix(rows, cols, colPtr, A.rowIndex, A.values);
}
