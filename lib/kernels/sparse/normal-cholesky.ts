import type { CholeskyHandle } from '../../../typings/addon';
import { requireMemory } from '../../core/memory';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { native } from '../addon';

/**
 * P·AΘAᵀ·Pᵀ = LLᵀ in AMD's order, for one A and many diagonal Θ. The factor lives outside V8's
 * heap, where only `release` frees it before the event loop next turns.
 */
export class NormalCholesky {
  /** How many L has. */
  readonly entries: number;
  private readonly handle: CholeskyHandle;

  constructor(A: CompressedColumns) {
    const { handle, entries } = native.normalAnalyze(A);
    this.handle = handle;
    this.entries = entries;
    try {
      // Half of the memory, since the rest of the process and the machine need some too.
      requireMemory('room for the sparse factor', 2 * 8 * entries);
    } catch (error) {
      this.release();
      throw error;
    }
  }

  /**
   * With D = diag(AΘAᵀ) + `omitted`, factors AΘAᵀ + shift·D. A row whose pivot does not exceed
   * floor·Dᵢ is set aside, as if the pivot were infinite. Returns how many were.
   */
  factorize(theta: Float64Array, omitted: Float64Array, shift: number, floor: number): number {
    return native.normalFactorize(this.handle, theta, omitted, shift, floor);
  }

  /** x ← (AΘAᵀ)⁻¹b. Here and below, x may be b. */
  solve(b: Float64Array, x: Float64Array): void {
    native.normalSolve(this.handle, 'B', b, x);
  }

  /** x ← L⁻¹Pb */
  solveLower(b: Float64Array, x: Float64Array): void {
    native.normalSolve(this.handle, 'L', b, x);
  }

  /** x ← PᵀL⁻ᵀb */
  solveUpper(b: Float64Array, x: Float64Array): void {
    native.normalSolve(this.handle, 'U', b, x);
  }

  release(): void {
    native.normalRelease(this.handle);
  }
}
