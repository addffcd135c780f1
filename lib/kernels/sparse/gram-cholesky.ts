import type { CholeskyHandle, Kernels } from '../../../typings/addon';
import type { Block } from '../../core/block';
import { widthOf } from '../../core/complex/scalar';
import { requireMemory, withinMemory } from '../../core/memory';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { nativeFor } from '../addon';

/** A real entry of AᵀA as it grows and is reordered, and in CHOLMOD's analysis. */
const BYTES_PER_PRODUCT = 80;

/**
 * The Cholesky factor of AᵀA with another diagonal. It lives outside V8's heap, where only
 * `release` frees it before the event loop next turns.
 */
export class GramCholesky {
  /** That of AᵀA. */
  readonly diagonal: Float64Array;
  /** The stored entries in one triangle of AᵀA. */
  readonly products: number;
  private readonly handle: CholeskyHandle;
  private readonly kernels: Kernels;
  private readonly width: number;

  constructor(A: CompressedColumns) {
    this.kernels = nativeFor(A);
    this.width = widthOf(A);
    this.diagonal = new Float64Array(A.cols);
    const { handle, entries } = withinMemory('the sparse factor', (bytes) =>
      this.kernels.gramForm(A, bytes / (this.width * BYTES_PER_PRODUCT), this.diagonal),
    );
    this.handle = handle;
    this.products = entries;
  }

  /** Lays the factor out, once: as one full triangle, or in AMD's order. Gives its size. */
  order(layout: 'full' | 'sparse'): { entries: number; flops: number } {
    const size = withinMemory('the sparse factor', (bytes) =>
      this.kernels.gramOrder(bytes / 2, this.handle, layout),
    );
    // Half of the memory, since the rest of the process and the machine need some too.
    const bytes = 8 * this.width * (size.entries + this.products) + 4 * this.products;
    requireMemory('room for the sparse factor', 2 * bytes);
    return size;
  }

  /** Gives log₂ of the determinant, or NaN when a pivot is not positive. */
  factorize(diagonal: Float64Array): number {
    return this.kernels.gramFactorize(this.handle, diagonal);
  }

  /** X ← (LLᵀ)⁻¹X */
  solve<Target extends Block>(X: Target): Target {
    this.kernels.gramSolve(this.handle, X);
    return X;
  }

  release(): void {
    this.kernels.gramRelease(this.handle);
  }
}
