// Estimates of 1/(‖A‖₁·‖A⁻¹‖₁) from the factors of A. `norm` is ‖A‖₁.
import type { Block } from '../../core/block';
import type { Op } from '../../core/op';
import { native } from '../addon';

export function rcondFromLu(LU: Block, norm: number): number {
  return Number.isFinite(norm) ? native.gecon(LU, norm) : 0;
}

export function rcondFromCholesky(R: Block, norm: number): number {
  return Number.isFinite(norm) ? native.pocon(R, norm) : 0;
}

/** Of op(R), reading only the upper triangle. */
export function rcondOfUpper(R: Block, op: Op): number {
  return native.trcon(R, op);
}
