import type { Block } from '../core/block';
import { native } from './addon';

/**
 * Z ← (1 − β)·(Z + 2(W − X)) + β·anchor, where W is 2X − Z with each of its `parts` shrunk towards
 * zero by t. Returns ‖W − X‖_F.
 */
export function halpernStep(
  Z: Block,
  X: Block,
  anchor: Block,
  beta: number,
  t: number,
  parts: 'entries' | 'rows',
): number {
  return native.halpernStep(Z, X, anchor, beta, t, parts);
}
