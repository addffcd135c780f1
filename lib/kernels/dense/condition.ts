// Estimates of 1/(‖A‖₁·‖A⁻¹‖₁) from the factors of A. `norm` is ‖A‖₁.
import type { Block } from '../../core/block';
import type { Op } from '../../core/op';
import { nativeFor } from '../addon';

export function rcondFromLu(LU: Block, norm: number): number {
  return Number.isFinite(norm) ? nativeFor(LU).gecon(LU, norm) : 0;
}

export function rcondFromCholesky(R: Block, norm: number): number {
  return Number.isFinite(norm) ? nativeFor(R).pocon(R, norm) : 0;
}

/** Of op(R), reading only the upper triangle. */
export function rcondOfUpper(R: Block, op: Op): number {
  return nativeFor(R).trcon(R, op);
}
