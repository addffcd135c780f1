// Tables with too many rows to hold, which `ginv solve` reduces as it reads them.
import type { DenseMatrix } from '../../core/block';
import { holdsComplex, scalarOf } from '../../core/complex/scalar';
import { memoryLimit, requireDenseRoom } from '../../core/memory';
import { nameOf } from '../../io/bytes/disk';
import { type Contents, within } from '../../io/contents';
import { joinBlocks } from '../../io/join-blocks';
import { accumulatedRules } from '../../solve/stream/accumulator';
import { type Input, reading, whole } from '../input/input';
import type { SolveFlags } from '../solving';

/** A table is tall from 16 MB, once its rows are this many times its columns. */
const MOST_HELD_ENTRIES = 2 ** 21;
const ROWS_PER_COLUMN = 4;

export interface TallTable {
  readonly blocks: Iterable<DenseMatrix>;
}

/** The whole matrix, unless it is a tall, real table and the flags ask for nothing that needs its rows. */
export function holdUnlessTall(
  path: string,
  input: Input,
  { method = 'auto', refine }: SolveFlags,
): Pick<Contents, 'A'> | TallTable {
  if (!('blocks' in input) || refine || !accumulatedRules.method.accepts(method))
    return whole(input);
  const { cols } = input;
  const mostEntries = Math.min(MOST_HELD_ENTRIES, memoryLimit() / 64);
  const source = input.blocks[Symbol.iterator]();
  const held: DenseMatrix[] = [];

  function* all(): Iterable<DenseMatrix> {
    for (let block; (block = held.shift() ?? source.next().value);) yield block;
  }
  return reading(path, () => {
    let isComplex = false;
    for (let rows = 0; rows * cols <= mostEntries || rows < ROWS_PER_COLUMN * cols || isComplex;) {
      const next = source.next();
      if (next.done) return { A: joinBlocks(held) };
      held.push(next.value);
      rows += next.value.rows;
      isComplex = holdsComplex(next.value);
      within(nameOf(path), () => requireDenseRoom(rows, cols, 2, scalarOf(next.value)));
    }
    return { blocks: all() };
  });
}

/** Gives `take` each block, under a progress bar, and returns the number of rows. */
export function eachBlock(
  path: string,
  { blocks }: TallTable,
  take: (block: DenseMatrix) => void,
): number {
  return reading(path, (onProgress) => {
    let done = 0;
    for (const block of blocks) {
      take(block);
      done += block.rows;
      onProgress?.({ stage: 'rows', done });
    }
    return done;
  });
}
