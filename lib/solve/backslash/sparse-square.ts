// The classical solvers of a sparse, finite, square system that is not empty.
import type { DenseMatrix } from '../../core/block';
import { asComplex, conjugate } from '../../core/complex/parts';
import { holdsComplex } from '../../core/complex/scalar';
import { EPS } from '../../core/floating-point';
import { indexRange } from '../../core/indices';
import type { Op } from '../../core/op';
import type { CompressedColumns } from '../../core/sparse-matrix';
import {
  gatherSparseRows,
  inversePermutation,
  permutedDiagonal,
} from '../../direct/sparse/rearrange';
import { add, addProduct } from '../../kernels/blas';
import { largestMagnitude, oneNorm, smallestMagnitude } from '../../kernels/norms';
import { adjoint, copy, gatherRows, scatterRows } from '../../kernels/rearrange';
import { SparseCholesky } from '../../kernels/sparse/cholesky';
import { solveTriangleSparsely } from '../../kernels/sparse/factors';
import { solveSparseUpper } from '../../kernels/sparse/qr';
import { type Triangle, triangularPart } from '../../kernels/structure';
import { diagonalSizes, divideRows, orderedLu, rowScales } from './sparse-lu';
import { estimateInverseNorm, type SquareSolver } from './square-solver';

type SparseSolver = SquareSolver & Required<Pick<SquareSolver, 'solveSparse'>>;

function withInverse(A: CompressedColumns, solver: Omit<SparseSolver, 'inverse'>): SparseSolver {
  const inverse = (): CompressedColumns => {
    const I = permutedDiagonal(indexRange(A.rows));
    return solver.solveSparse(holdsComplex(A) ? asComplex(I) : I);
  };
  return { ...solver, inverse };
}

/** Reads only that triangle of A. Its `rcond` is from the diagonal: a better one costs five solves. */
export function sparseTriangularSolver(A: CompressedColumns, triangle: Triangle): SparseSolver {
  const T = triangularPart(A, triangle);
  const isLower = triangle === 'lower';
  const R = isLower ? adjoint(T) : T;
  const diagonal = diagonalSizes(T);
  return withInverse(A, {
    rcond: smallestMagnitude(diagonal) / largestMagnitude(diagonal) || 0,
    solve: (B) => solveSparseUpper(R, copy(B), isLower ? 'adjoint' : 'plain'),
    solveSparse: (B) => solveTriangleSparsely(T, isLower ? 'L' : 'U', B),
  });
}

/** Nothing if the symmetric A is not positive definite. */
export function sparseCholeskySolver(A: CompressedColumns): SparseSolver | undefined {
  const factor = new SparseCholesky(A, 'symmetric');
  let isKept = false;
  try {
    if (!factor.factorize(A.values)) return undefined;
    const rcond = 1 / oneNorm(A) / estimateInverseNorm(A, (x) => factor.solve(x));
    // CHOLMOD takes its right-hand sides dense.
    let elimination: SparseSolver | undefined;
    isKept = true;
    return withInverse(A, {
      rcond,
      solve: (B) => factor.solve(copy(B)),
      solveSparse: (B) => (elimination ??= sparseLuSolver(A)).solveSparse(B),
      release: () => factor.release(),
    });
  } finally {
    if (!isKept) factor.release();
  }
}

/** Eliminates in S = D⁻¹A, whose rows have equal sums. `rcond` is that of S. */
export function sparseLuSolver(A: CompressedColumns): SparseSolver {
  const n = A.rows;
  const D = rowScales(A);
  const S = divideRows(A, D);
  const { Lt: byRows, U, rowOrder, columnOrder } = orderedLu(S);
  const Lt = conjugate(byRows);

  const solveScaled = (B: DenseMatrix, op: Op): DenseMatrix => {
    const [first, second] = op === 'adjoint' ? [U, Lt] : [Lt, U];
    const Y = solveSparseUpper(
      first,
      gatherRows(B, op === 'adjoint' ? columnOrder : rowOrder),
      'adjoint',
    );
    return scatterRows(
      solveSparseUpper(second, Y, 'plain'),
      op === 'adjoint' ? rowOrder : columnOrder,
      n,
    );
  };
  const solveOnce = (B: DenseMatrix): DenseMatrix => solveScaled(divideRows(B, D), 'plain');
  const rcond = diagonalSizes(U).includes(0)
    ? 0
    : 1 / oneNorm(S) / estimateInverseNorm(A, solveScaled);

  return withInverse(A, {
    rcond,
    solve(B) {
      const X = solveOnce(B);
      // One refinement makes up for pivots that were chosen for sparsity.
      return rcond < EPS ? X : add(X, 1, solveOnce(addProduct(copy(B), -1, A, X)));
    },
    solveSparse(B) {
      const permuted = gatherSparseRows(divideRows(B, D), rowOrder);
      const Y = solveTriangleSparsely(adjoint(Lt), 'L', permuted);
      return gatherSparseRows(solveTriangleSparsely(U, 'U', Y), inversePermutation(columnOrder));
    },
  });
}
