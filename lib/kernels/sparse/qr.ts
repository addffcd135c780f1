import type { DenseMatrix } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { withinMemory } from '../../core/memory';
import type { Op } from '../../core/op';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { nativeFor } from '../addon';
import type { Orthogonal } from '../dense/orthogonal';
import { gatherRows, scatterRows } from '../rearrange';

/** A[:, columnOrder] = Q·[R; 0] + E, where R = [R₁₁ R₁₂] has as many rows as SPQR's guess at the rank. */
export interface SparseQr {
  readonly Q: Orthogonal;
  readonly R: CompressedColumns;
  readonly columnOrder: Int32Array;
  /** Those that are stored for Q. */
  readonly entries: number;
  /** ‖E‖_F */
  readonly dropped: number;
}

/**
 * A column whose remainder has a norm of at most `dropTolerance` is taken for dependent. `natural`
 * moves only singletons and dependent columns; `fixed` moves none, which leaves R a staircase.
 */
export function sparseQr(
  A: CompressedColumns,
  dropTolerance: number,
  ordering: 'amd' | 'natural' | 'fixed' = 'amd',
): SparseQr {
  // Half of the memory, since the factors are copied out.
  const { R, H, tau, columnOrder, rowPlaces, dropped } = withinMemory(
    'the sparse QR factors',
    (bytes) => nativeFor(A).spqr(bytes / 2, A, dropTolerance, ordering),
  );
  const size = A.rows;
  const apply = (X: DenseMatrix, op: Op): DenseMatrix => {
    const Y = op === 'adjoint' ? scatterRows(X, rowPlaces, size) : X;
    nativeFor(H).sparseReflect(H, tau, op, Y);
    return op === 'adjoint' ? Y : gatherRows(Y, rowPlaces);
  };
  return {
    Q: { size, scalar: scalarOf(A), apply },
    R,
    columnOrder,
    entries: H.rowIndex.length,
    dropped,
  };
}

/** X ← op(R₁₁)⁻¹X */
export function solveSparseUpper(R: CompressedColumns, X: DenseMatrix, op: Op): DenseMatrix {
  nativeFor(R).sparseUpperSolve(R, op, X);
  return X;
}

/** [−R₁₁⁻¹R₁₂; I], which spans the null space of R; nothing if it has more entries than allowed. */
export function sparseNullBasis(
  R: CompressedColumns,
  mostEntries: number,
): CompressedColumns | undefined {
  return nativeFor(R).sparseNullBasis(R, mostEntries);
}
