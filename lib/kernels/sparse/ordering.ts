import { indexRange } from '../../core/indices';
import { type CompressedColumns, sparseTranspose } from '../../core/sparse-matrix';
import { nativeFor } from '../addon';

/** AMD's order for the Cholesky factor of A + Aᵀ. Rows of over `dense`·√n entries go last. */
export function symmetricOrder(A: CompressedColumns, dense = 10, aggressive = true): Int32Array {
  return A.values.length === 0 ? indexRange(A.cols) : nativeFor(A).amd(A, dense, aggressive);
}

/** COLAMD's order of the columns, for QR and for LU with partial pivoting. */
export function columnOrder(A: CompressedColumns): Int32Array {
  return A.values.length === 0 ? indexRange(A.cols) : nativeFor(A).colamd(sparseTranspose(A));
}
