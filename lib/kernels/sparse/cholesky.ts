import type { CholeskyHandle, Kernels } from '../../../typings/addon';
import type { Block } from '../../core/block';
import { widthOf } from '../../core/complex/scalar';
import { requireMemory, withinMemory } from '../../core/memory';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { nativeFor } from '../addon';

/**
 * CHOLMOD's LLᵀ in AMD's order, of a symmetric A (its upper triangle is read) or of A·Aᵀ. The
 * factor lives outside V8's heap, where only `release` frees it before the event loop next turns.
 */
export class SparseCholesky {
  /** The size of L, known before it is computed. */
  readonly entries: number;
  readonly order: Int32Array;
  private readonly handle: CholeskyHandle;
  private readonly kernels: Kernels;
  private readonly width: number;

  constructor(pattern: CompressedColumns, form: 'symmetric' | 'gram') {
    this.kernels = nativeFor(pattern);
    this.width = widthOf(pattern);
    const analysis = withinMemory('the sparse factor', (bytes) =>
      this.kernels.cholmodAnalyze(bytes / 2, pattern, form),
    );
    this.handle = analysis.handle;
    this.entries = analysis.entries;
    this.order = analysis.order;
  }

  /** Factors the matrix with these values, plus shift·I. False when a pivot is not positive. */
  factorize(values: Float64Array, shift = 0): boolean {
    // Half of the memory, since the rest of the process and the machine need some too.
    requireMemory('room for the sparse factor', 2 * 8 * this.width * this.entries);
    return this.kernels.cholmodFactorize(this.handle, values, shift);
  }

  /** The squared diagonal of L, by the original index of each pivot. */
  pivots(): Float64Array {
    const pivots = new Float64Array(this.order.length);
    this.kernels.cholmodPivots(this.handle, pivots);
    return pivots;
  }

  /** X ← (LLᵀ)⁻¹X */
  solve<Target extends Block>(X: Target): Target {
    this.kernels.cholmodSolve(this.handle, X);
    return X;
  }

  release(): void {
    this.kernels.cholmodRelease(this.handle);
  }
}
