import type { DenseMatrix } from '../core/block';
import { asComplex } from '../core/complex/parts';
import { holdsComplex, scalarOf } from '../core/complex/scalar';
import { requireDenseRoom } from '../core/memory';
import { stackRows } from '../kernels/rearrange';

/** Blocks of a table as one matrix, which is complex if any of them is. */
export function joinBlocks(source: Iterable<DenseMatrix>): DenseMatrix {
  const blocks: DenseMatrix[] = [];
  let rows = 0;
  for (const block of source) {
    blocks.push(block);
    requireDenseRoom((rows += block.rows), block.cols, 2, scalarOf(block));
  }
  return stackRows(blocks.some(holdsComplex) ? blocks.map((block) => asComplex(block)) : blocks);
}
