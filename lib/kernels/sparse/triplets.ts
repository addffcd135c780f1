import { REAL, type Scalar } from '../../core/complex/scalar';
import { ComplexSparseMatrix } from '../../core/complex/sparse-matrix';
import { SparseMatrix } from '../../core/sparse-matrix';
import { hasAddon, nativeFor } from '../addon';
import { zeroIndices, zeros } from '../zeros';

type Triplets = [
  rows: number,
  cols: number,
  count: number,
  i: Int32Array,
  j: Int32Array,
  entries: Float64Array,
];

/**
 * `SparseMatrix.fromTriplets` of the first `count` entries. That one must work without the addon,
 * but a large file would take up to twice as long to read with it.
 */
export function compressTriplets(...triplets: Triplets): SparseMatrix;
export function compressTriplets(
  ...triplets: [...Triplets, scalar: Scalar]
): SparseMatrix | ComplexSparseMatrix;
export function compressTriplets(
  ...[rows, cols, count, i, j, entries, scalar = REAL]: [...Triplets, scalar?: Scalar]
): SparseMatrix | ComplexSparseMatrix {
  const { width } = scalar;
  const Class = width === 1 ? SparseMatrix : ComplexSparseMatrix;
  if (!hasAddon) {
    const [I, J] = [i, j].map((list) => list.subarray(0, count));
    return Class.fromTriplets(rows, cols, I, J, entries.subarray(0, width * count));
  }
  const colPtr = zeroIndices(cols + 1);
  const rowIndex = zeroIndices(count);
  const values = zeros(count, 1, scalar).data;
  const kernels = nativeFor({ rows, scalar });
  const nnz = kernels.compressTriplets(count, cols, i, j, entries, colPtr, rowIndex, values);
  if (nnz === count) return new Class(rows, cols, colPtr, rowIndex, values);
  const A = { rowIndex: zeroIndices(nnz), values: zeros(nnz, 1, scalar).data };
  A.rowIndex.set(rowIndex.subarray(0, nnz));
  A.values.set(values.subarray(0, width * nnz));
  return new Class(rows, cols, colPtr, A.rowIndex, A.values);
}
