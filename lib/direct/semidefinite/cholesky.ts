// Pivoted Cholesky, A[order, order] = RᵀR + remainder with R = [R₁₁ R₁₂], whose
// R₁₁⁻¹R₁₁⁻ᵀ, padded with zeros, is the G of schur-complement.ts.
import { type Block, type DenseMatrix, entry, matrixOf, setEntry, view } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { indexRange } from '../../core/indices';
import { add, solveUpper, subtractGram } from '../../kernels/blas';
import { cholesky, pivotedCholesky } from '../../kernels/dense/cholesky';
import { invertUpper } from '../../kernels/dense/lu';
import { householderQr } from '../../kernels/dense/qr';
import { adjoint, copy, copyUpper, gatherRows, scatterRows } from '../../kernels/rearrange';
import type { Decomposition } from '../decomposition/decomposition';
import { columnsOf } from '../decomposition/subspace';
import type { Task } from '../decomposition/task';
import { complete, probe } from './null-space';
import { schurPseudoinverse } from './schur-complement';

const PANEL_WIDTH = 128;
/** No pivoting is needed while every pivot is at least this share of the largest on offer. */
const THRESHOLD = 0.01;
/** Pivots up to this share of the largest are candidates for the null space. */
const SUSPECT = 1e-9;

/** `work` is a copy of A. A hasty effort gives up where another method would be quicker. */
export function denseCholesky(
  A: DenseMatrix,
  work: DenseMatrix,
  task: Task,
  effort: 'hasty' | 'thorough',
): Decomposition | undefined {
  const n = A.cols;
  const small = SUSPECT * Math.max(0, largestDiagonal(work, 0));
  const { order, rank } = factor(work, small);
  const R11 = view(work, 0, 0, rank, rank);

  if (2 * rank < n) {
    const D = throughRange(
      A,
      scatterRows(adjoint(copyUpper(view(work, 0, 0, rank, n))), order, n),
      task,
    );
    if (D || effort === 'hasty') return D;
  }
  // [−R₁₁⁻¹R₁₂; I]
  const Y = matrixOf(scalarOf(A), n, n - rank);
  solveUpper(R11, add(view(Y, 0, 0, rank), -1, view(work, 0, rank, rank)));
  for (let k = 0; k < Y.cols; k++) setEntry(Y, rank + k, k, 1);
  const basic = order.subarray(0, rank);
  return complete(
    A,
    {
      candidates: scatterRows(Y, order, n),
      solve: (B) =>
        scatterRows(solveUpper(R11, solveUpper(R11, gatherRows(B, basic), 'adjoint')), basic, n),
      root: () => scatterRows(invertUpper(R11), basic, n),
    },
    task,
  );
}

/** When the range is the smaller space: A = L·Lᵀ and L = Z·T give A† = Z·(T·Tᵀ)⁻¹·Zᵀ. */
function throughRange(A: DenseMatrix, L: DenseMatrix, task: Task): Decomposition | undefined {
  const { rows: n, cols: rank } = L;
  const Q = householderQr(L);
  if (!probe(A, columnsOf(Q, rank, n - rank), n - rank, task.tolerance).isNull) return undefined;
  const Z = columnsOf(Q, 0, rank);
  const T = view(L, 0, 0, rank);
  const G = {
    solve: (B: DenseMatrix): DenseMatrix =>
      Z.expand(solveUpper(T, solveUpper(T, Z.reduce(B)), 'adjoint')),
    root: (): DenseMatrix => Z.expand(adjoint(invertUpper(T))),
  };
  return schurPseudoinverse(A, G, Z, rank, task);
}

/** Plain blocked steps, which run at the speed of a product, for as long as they are safe. */
function factor(A: DenseMatrix, small: number): { order: Int32Array; rank: number } {
  const n = A.cols;
  let done = 0;
  while (done < n && plainStep(A, done, Math.min(PANEL_WIDTH, n - done), small))
    done = Math.min(done + PANEL_WIDTH, n);

  const order = indexRange(n);
  // LAPACK takes a first pivot however small it is.
  if (!(largestDiagonal(A, done) > small)) return { order, rank: done };
  const rest = pivotedCholesky(view(A, done, done), small);
  const above = copy(view(A, 0, done, done));
  rest.order.forEach((from, k) => {
    order[done + k] = done + from;
    A.column(done + k).set(above.column(from));
  });
  return { order, rank: done + rest.rank };
}

function plainStep(A: DenseMatrix, j: number, width: number, small: number): boolean {
  const least = Math.max(small, THRESHOLD * largestDiagonal(A, j));
  const R = copy(view(A, j, j, width, width));
  if (!cholesky(R)) return false;
  for (let k = 0; k < width; k++) if (!(entry(R, k, k) ** 2 > least)) return false;
  copy(R, view(A, j, j, width, width));
  subtractGram(
    view(A, j + width, j + width),
    solveUpper(R, view(A, j, j + width, width), 'adjoint'),
  );
  return true;
}

function largestDiagonal(A: Block, first: number): number {
  let largest = -Infinity;
  for (let k = first; k < A.cols; k++) largest = Math.max(largest, entry(A, k, k));
  return largest;
}
