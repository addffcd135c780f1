// A thin matrix as Q times a few stacked triangles, which any dense method can then take.
import type { DenseMatrix } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import type { Op } from '../../core/op';
import { thinQr } from '../../kernels/dense/thin-qr';
import { adjoint } from '../../kernels/rearrange';
import {
  type Decomposition,
  decompositionOfAdjoint,
  pseudoinverseOf,
} from '../decomposition/decomposition';
import { fromProjector } from '../decomposition/subspace';
import type { Task } from '../decomposition/task';
import { scratch } from './scratch';

export interface Shortened {
  /** It has the singular values of A. */
  readonly stack: DenseMatrix;
  /** The decomposition of A, from any decomposition of the stack. */
  around(inner: Decomposition): Decomposition;
}

/** Of a tall or a wide A. Nothing if some of its lines are too short for plain sums of squares. */
export function shortened(A: DenseMatrix, task: Task): Shortened | undefined {
  const isWide = A.rows < A.cols;
  const factors = thinQr(
    A,
    isWide ? 'adjoint' : 'plain',
    (rows, cols) => task.own(scratch(rows, cols, scalarOf(A))).matrix,
  );
  if (!factors) return undefined;
  const [m, n] = isWide ? [A.cols, A.rows] : [A.rows, A.cols];
  const { reduce } = factors;
  const expand = (X: DenseMatrix): DenseMatrix => factors.expand(X, 'plain');

  const around = (inner: Decomposition): Decomposition => {
    // Q times the adjoint of the stack's pseudoinverse is that of the wide matrix.
    const inverse = (op: Op): DenseMatrix => factors.expand(adjoint(pseudoinverseOf(inner)), op);
    const tall: Decomposition = {
      rows: m,
      cols: n,
      scalar: inner.scalar,
      rank: inner.rank,
      columnSpace: fromProjector(m, inner.rank, inner.scalar, (X) =>
        expand(inner.columnSpace.project(reduce(X))),
      ),
      rowSpace: inner.rowSpace,
      solve: (B, op) => (op === 'adjoint' ? expand(inner.solve(B, op)) : inner.solve(reduce(B))),
      pinv: () => inverse('adjoint'),
    };
    return isWide ? { ...decompositionOfAdjoint(tall), pinv: () => inverse('plain') } : tall;
  };
  return { stack: factors.stack, around };
}
