// A basic solution from SuiteSparseQR. SPQR takes each column that is not within the tolerance of
// those before it, and that choice can be singular as a whole: then x is huge, and fits badly.
// So the choice is checked, and narrowed and factored again until it is sound.
import type { DenseMatrix } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { densified } from '../../core/operand';
import { Random } from '../../core/random';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { gatherColumns } from '../../core/sparse-structure';
import { nonsingular } from '../../direct/decomposition/decomposition';
import { keepsAbove } from '../../direct/decomposition/power-iteration';
import { frobenius, multiply } from '../../kernels/blas';
import { greedyQr } from '../../kernels/dense/qr';
import { adjoint, placed, scatterRows } from '../../kernels/rearrange';
import { requireRoomForSparseQr } from '../../kernels/sparse/factors';
import { columnOrder } from '../../kernels/sparse/ordering';
import { solveSparseUpper, sparseQr } from '../../kernels/sparse/qr';
import { analyse, consume } from '../analyse';
import { type BasicQr, columnTolerance, splitByRange } from './basic-qr';
import { denseBasicQr } from './dense-basic-qr';
import { orderedLu } from './sparse-lu';

/** The coefficients that express another column by the basic ones may typically be this large. */
const MOST_GROWTH = 1e3;
/** Columns that were narrowed away may lie this many tolerances from the span of the rest. */
const MOST_LOSS = 100;
const PROBES = 4;

/** SPQR's own default, which is also MATLAB's. */
export function sparseQrTolerance(A: CompressedColumns): number {
  return columnTolerance(A, 20 * (A.rows + A.cols));
}

/** For a finite A that is not empty. */
export function sparseBasicQr(
  A: CompressedColumns,
  tolerance: number = sparseQrTolerance(A),
): BasicQr {
  const singular = Math.min(tolerance, columnTolerance(A, Math.max(A.rows, A.cols)));
  let candidates = columnOrder(A);
  requireRoomForSparseQr(gatherColumns(A, candidates));
  for (;;) {
    const {
      Q,
      R,
      columnOrder: order,
    } = sparseQr(gatherColumns(A, candidates), tolerance, 'natural');
    const columns = order.map((k) => candidates[k]);
    const kept = narrowed(R, singular);
    if (kept) {
      const isKept = new Set(kept.map((k) => columns[k]));
      candidates = candidates.filter((j) => isKept.has(j));
      continue;
    }
    const basic = columns.subarray(0, R.rows);
    const backSubstitute = (C: DenseMatrix): DenseMatrix =>
      scatterRows(solveSparseUpper(R, C, 'plain'), basic, A.cols);
    const factors = { rank: R.rows, tolerance, Q, backSubstitute };
    const isSound = candidates.length === A.cols || spans(factors, A);
    return isSound ? factors : denseBasicQr(densified(A), tolerance);
  }
}

/** Fewer columns of R = [R₁₁ R₁₂] with the same range, or nothing if those of R₁₁ will do. */
function narrowed(R: CompressedColumns, singular: number): Int32Array | undefined {
  const { rows: rank, cols } = R;
  if (rank === 0) return undefined;
  const R11 = nonsingular(rank, scalarOf(R), (X, op) => solveSparseUpper(R, X, op));
  const isRegular = keepsAbove(R11, singular);
  if (rank < cols) {
    if (isRegular && growth(R) <= MOST_GROWTH) return undefined;
    // Partial pivoting on Rᵀ chooses columns by size, where SPQR took them as they came.
    return orderedLu(adjoint(R), 1).rowOrder.subarray(0, rank);
  }
  if (isRegular) return undefined;
  // A column at which a null vector peaks is a mild combination of the others.
  const N = consume(analyse(R, { tol: singular }), ({ D }) => D.rowSpace.complement());
  return N.cols > 0 && N.cols < rank ? greedyQr(adjoint(N)).order.subarray(N.cols) : undefined;
}

/** The root mean square of the lengths of the columns of R₁₁⁻¹R₁₂, estimated. */
function growth(R: CompressedColumns): number {
  const W = Random.for('growth').normalMatrix(R.cols - R.rows, PROBES, scalarOf(R));
  const Z = solveSparseUpper(R, multiply(R, placed(W, R.cols, PROBES, R.rows)), 'plain');
  return frobenius(Z) / frobenius(W);
}

/** Partial pivoting can fail, as it does on Wilkinson's matrix, and lose part of the range. */
function spans(factors: BasicQr, A: CompressedColumns): boolean {
  const W = Random.for('range').normalMatrix(A.cols, PROBES, scalarOf(A));
  const loss = frobenius(splitByRange(factors, multiply(A, W)).across) / frobenius(W);
  return loss <= MOST_LOSS * Math.max(factors.tolerance, sparseQrTolerance(A));
}
