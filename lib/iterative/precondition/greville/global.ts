// Cui's thesis, Algorithm 5.2.1: Greville's recurrence on M itself, Mᵢ = Mᵢ₋₁ + zᵢ·vᵢᵀ/fᵢ with
// zᵢ = eᵢ − kᵢ. The steps are numbered as there.
import type { DenseMatrix } from '../../../core/block';
import { magnitude, scalarOf, widthOf } from '../../../core/complex/scalar';
import type { CompressedColumns } from '../../../core/sparse-matrix';
import { addProduct, columnNorms, frobenius, multiply } from '../../../kernels/blas';
import { adjoint } from '../../../kernels/rearrange';
import { addPanelProduct } from '../../../kernels/vectors';
import { zerosLike } from '../../../kernels/zeros';
import type { Settings } from './vectorwise';

/** One projection leaves more than rounding of a dependent column. */
const DEPENDENT_SHARE = 1e-10;

export function globalForm(
  A: CompressedColumns,
  order: Int32Array,
  { dropTol = 0, switchTol, onProgress }: Settings,
): { M: DenseMatrix; dependentColumns: Int32Array } {
  const { rows: m, cols: n } = A;
  const norms = columnNorms(A);
  const M = zerosLike(A, n, m);
  const width = widthOf(A);
  const dependent: number[] = [];
  let squares = 0;
  order.forEach((i, done) => {
    onProgress?.({ stage: 'greville', done, total: n });
    const z = negatedImage(M, A, i); // 3
    for (let j = 0; dropTol > 0 && j < n; j++) {
      if (magnitude(width, z.data, j) * norms[j] < dropTol)
        z.data.fill(0, width * j, width * (j + 1)); // 4
    }
    z.data[width * i] = 1;
    const u = multiply(A, z); // 5
    const length = frobenius(u);
    const share = switchTol === undefined ? DEPENDENT_SHARE : switchTol * Math.sqrt(squares);
    if (length > share * norms[i]) {
      addProduct(M, 1 / length ** 2, z, adjoint(u)); // 7, 8, 13
    } else {
      addProduct(M, -1 / frobenius(z) ** 2, z, multiply(z, M, 'adjoint')); // 10, 11, 13
      dependent.push(i);
    }
    squares += norms[i] ** 2;
  });
  return { M, dependentColumns: Int32Array.from(dependent).sort() };
}

/** −kᵢ = −M·aᵢ */
function negatedImage(M: DenseMatrix, A: CompressedColumns, i: number): DenseMatrix {
  const z = zerosLike(M, M.rows, 1);
  for (let p = A.colPtr[i]; p < A.colPtr[i + 1]; p++)
    addPanelProduct(z.data, -1, M.column(A.rowIndex[p]), 1, A.values, p, scalarOf(A));
  return z;
}
