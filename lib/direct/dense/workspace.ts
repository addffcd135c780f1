import type { Block, DenseMatrix } from '../../core/block';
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
    readonly form: 'full' | 'triangular',
    private readonly fill: (target: DenseMatrix) => DenseMatrix,
  ) {}

  /** Of A, or of Aᵀ when A is wide. */
  static tall(A: Block): Workspace {
    return A.rows >= A.cols
      ? new Workspace(A.rows, A.cols, 'full', (target) => copy(A, target))
      : new Workspace(A.cols, A.rows, 'full', (target) => adjoint(A, target));
  }

  /** Of the upper triangle of the square R. */
  static upper(R: Block): Workspace {
    return new Workspace(R.rows, R.cols, 'triangular', (target) => copyUpper(R, target));
  }

  /** A fresh copy of the matrix. Whatever was factored here before is lost. */
  load(): DenseMatrix {
    this.buffer ??= scratch(this.rows, this.cols);
    return this.fill(this.buffer.matrix);
  }

  release(): void {
    this.buffer?.release();
  }
}
