import type { Block, DenseMatrix } from '../../core/block';
import { type Scalar, scalarOf } from '../../core/complex/scalar';
import { adjoint, copy, copyUpper } from '../../kernels/rearrange';
import type { Releasable } from '../decomposition/task';
import { scratch } from './scratch';

/**
 * A tall or square matrix to be factored, and the one buffer in which every attempt at it works.
 * Sharing the buffer is what keeps a failed attempt from costing memory.
 */
export class Workspace implements Releasable {
  private buffer: ReturnType<typeof scratch> | undefined;

  private constructor(
    readonly rows: number,
    readonly cols: number,
    private readonly scalar: Scalar,
    readonly form: 'full' | 'triangular',
    private readonly fill: (target: DenseMatrix) => DenseMatrix,
  ) {}

  /** Of A, or of Aᵀ when A is wide. */
  static tall(A: Block): Workspace {
    return A.rows >= A.cols
      ? new Workspace(A.rows, A.cols, scalarOf(A), 'full', (target) => copy(A, target))
      : new Workspace(A.cols, A.rows, scalarOf(A), 'full', (target) => adjoint(A, target));
  }

  /** Of the upper triangle of the square R. */
  static upper(R: Block): Workspace {
    return new Workspace(R.rows, R.cols, scalarOf(R), 'triangular', (target) =>
      copyUpper(R, target),
    );
  }

  /** A fresh copy of the matrix. Whatever was factored here before is lost. */
  load(): DenseMatrix {
    this.buffer ??= scratch(this.rows, this.cols, this.scalar);
    return this.fill(this.buffer.matrix);
  }

  release(): void {
    this.buffer?.release();
  }
}
