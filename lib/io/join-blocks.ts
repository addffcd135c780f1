import type { DenseMatrix } from '../core/block';
import { asComplex } from '../core/complex/parts';
import { holdsComplex } from '../core/complex/scalar';
import { stackRows } from '../kernels/rearrange';

/** Blocks of a table as one matrix, which is complex if any of them is. */
export function joinBlocks(blocks: readonly DenseMatrix[]): DenseMatrix {
  return stackRows(blocks.some(holdsComplex) ? blocks.map((block) => asComplex(block)) : blocks);
}
