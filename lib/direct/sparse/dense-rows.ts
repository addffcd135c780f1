// One row with c entries puts a dense c×c triangle into R. So a few such rows are left out of the
// factorization, S is what remains of A, and they are added back as a low-rank correction.
//
// Let F be an orthonormal basis of the vectors f that lie in the range of S plus the dense rows'
// coordinates, and whose image W = AᵀF is orthogonal to the row space of S. Then
//
//     row space of A     = row space of S ⊕ range of W
//     column space of A  = (range of S ⊕ dense coordinates) ⊖ F·null(W)
//     A†b                = S†·(b projected on that) + (W†)ᵀFᵀb.
import { type DenseMatrix, identityOf, view } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { indexRange, indicesWhere } from '../../core/indices';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { submatrix } from '../../core/sparse-structure';
import { add, addProduct, multiply, solveUpper } from '../../kernels/blas';
import { householderQr } from '../../kernels/dense/qr';
import { adjoint } from '../../kernels/rearrange';
import { countInRows } from '../../kernels/sparse/lines';
import { type Decomposition, embedded } from '../decomposition/decomposition';
import { isApproximateInverse, withDoubledRefinement } from '../decomposition/doubled-refinement';
import {
  coordinateBasis,
  fromProjector,
  identityBasis,
  rejectFrom,
} from '../decomposition/subspace';
import { svd } from '../dense/svd';
import { BLOCK_FLOP, INDEXED_STEP, type SparseTask, STAGE } from './budget';

/** The length from which rows of the tall A are better left out; infinite if none are. */
export function denseRowLength(A: CompressedColumns): number {
  if (A.cols <= 64) return Infinity;
  const counts = countInRows(A);
  const long: number[] = [];
  for (let i = 0; i < counts.length; i++) if (counts[i] > 64) long.push(counts[i]);
  const lengths = Int32Array.from(long).sort().reverse();
  // Rough flops: the dense triangle of the longest row kept, and thin products for those left out.
  const cost = (k: number): number =>
    (lengths[k] ?? 64) ** 3 + (k > 0 ? 500 * (k + 8) * (A.rowIndex.length + (k * A.rows) / 4) : 0);
  let best = 0;
  for (let k = 1; k <= Math.min(lengths.length, A.cols / 4); k++) {
    if (lengths[k] !== lengths[k - 1] && cost(k) < cost(best)) best = k;
  }
  return best > 0 ? lengths[best - 1] : Infinity;
}

/**
 * The decomposition of A from one of its rows shorter than `length`. Gives nothing when those rows
 * alone are so ill-conditioned that refinement could not repair the result.
 */
export function withDenseRows(
  A: CompressedColumns,
  length: number,
  task: SparseTask,
  decompose: (S: CompressedColumns) => Decomposition,
): Decomposition | undefined {
  const { rows: m, cols: n } = A;
  const scalar = scalarOf(A);
  const counts = countInRows(A);
  const sparseRows = indicesWhere(counts, (count) => count < length);
  const denseRows = indicesWhere(counts, (count) => count >= length);
  const k = denseRows.length;
  const blocks = 40 * BLOCK_FLOP * (m + n) * k * k;
  task.budget.spend(
    'preparing',
    10 * STAGE + blocks + 20 * INDEXED_STEP * (k + 8) * A.rowIndex.length,
  );
  const dense = coordinateBasis(m, denseRows, scalar);
  const S = embedded(
    coordinateBasis(m, sparseRows, scalar),
    decompose(submatrix(A, sparseRows, indexRange(n))),
    identityBasis(n, scalar),
  );

  task.budget.spend('singular', (2 * k + 16) * task.budget.solveTime);
  task.budget.solveTime *= 8; // Refinement.
  task.report('dense rows');
  let F = dense.expand(identityOf(scalar, k));
  // The second pass restores what orthonormalizing an ill-conditioned F has lost.
  for (let pass = 0; pass < 2; pass++) {
    F = orthonormalByRows(add(F, -1, S.solve(multiply(A, F, 'adjoint'), 'adjoint')));
  }
  const image = multiply(A, F, 'adjoint');
  const W = svd(
    add(image, -1, S.rowSpace.project(image)),
    (): number => task.tolerance.value,
    false,
  );
  const Z = multiply(F, W.rowSpace.complement());
  const rank = S.rank + W.rank;

  const offZ = (X: DenseMatrix): DenseMatrix => rejectFrom(Z, X.clone());
  const D: Decomposition = {
    rows: m,
    cols: n,
    scalar,
    rank,
    columnSpace: fromProjector(m, rank, scalar, (X) =>
      offZ(add(S.columnSpace.project(X), 1, dense.expand(dense.reduce(X)))),
    ),
    rowSpace: fromProjector(n, rank, scalar, (X) =>
      add(S.rowSpace.project(X), 1, W.columnSpace.project(X)),
    ),
    solve: (B, op) =>
      op === 'adjoint'
        ? addProduct(offZ(S.solve(B, 'adjoint')), 1, F, W.solve(B))
        : add(S.solve(offZ(B)), 1, W.solve(multiply(F, B, 'adjoint'), 'adjoint')),
  };
  return isApproximateInverse(A, D) ? withDoubledRefinement(A, D) : undefined;
}

/** X·R⁻¹ for X = QR. Unlike Householder's Q it keeps small rows accurate relative to themselves. */
function orthonormalByRows(X: DenseMatrix): DenseMatrix {
  const factors = X.clone();
  householderQr(factors);
  return adjoint(solveUpper(view(factors, 0, 0, X.cols), adjoint(X), 'adjoint'));
}
