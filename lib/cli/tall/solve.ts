// `ginv solve A b` for a tall table A, with the rows of both files taken in step.
import type { DenseMatrix } from '../../core/block';
import { holdsComplex } from '../../core/complex/scalar';
import { misuse } from '../../core/errors';
import { requireReal } from '../../core/imaginary';
import type { Matrix } from '../../core/matrix';
import { densified } from '../../core/operand';
import { nameOf } from '../../io/bytes/disk';
import { joinBlocks } from '../../io/join-blocks';
import { toRightHandSides } from '../../io/read';
import {
  type AccumulatedOptions,
  addOptionsFor,
  lstsqAccumulator,
} from '../../solve/stream/accumulator';
import { rankOptionsOf } from '../flags';
import { type Input, reading } from '../input/input';
import { Rows } from '../input/rows';
import { chooseRightHandSides, openRightHandSides } from '../input/second-input';
import { openWeights } from '../input/weights';
import { loadLibrary } from '../library';
import { type SolveFlags, Solving } from '../solving';
import { shapeOf } from '../terminal';
import { eachBlock, type TallTable } from './table';

/** Streams stay real, so for a complex b this only reads, and returns the whole problem. */
export async function solveTall(
  aPath: string,
  first: Input,
  table: TallTable,
  bPath: string,
  options: SolveFlags,
): Promise<{ A: DenseMatrix; b: DenseMatrix } | undefined> {
  const [top, blocks] = peek(blocksOfB(first, bPath, options));
  if (top && holdsComplex(top)) {
    const A = reading(aPath, () => joinBlocks(table.blocks));
    return { A, b: toRightHandSides(nameOf(bPath), A, joinBlocks(blocks)) };
  }
  loadLibrary(options);
  const b = new Rows(asStreamed(bPath), blocks);
  const weights = openWeights([aPath, bPath], options);
  const rankOptions = rankOptionsOf(options);
  const state = lstsqAccumulator();
  const rows = eachBlock(aPath, table, (block) => {
    requireReal(asStreamed(aPath), block);
    const part = b.take(block.rows);
    // When b runs out, A is still read to its end, for the count in the message.
    if (part)
      state.add(block as Matrix, part, {
        ...addOptionsFor(rankOptions),
        weights: weights?.take(block.rows),
      });
  });
  const bRows = b.count();
  if (bRows !== rows)
    throw misuse('ERR_SHAPE', nameOf(bPath), `${rows} rows, as A has`, `${bRows}`);
  weights?.finish(rows);

  const solving = new Solving(options);
  const result = solving.run(({ method, damp }) =>
    state.solve({ ...rankOptions, method, damp } as AccumulatedOptions),
  );
  solving.summarize(shapeOf(state), result);
  await solving.emit({ ...result, x: result.x as Matrix });
  return undefined;
}

/** The first item, and all of them. */
function peek<Item>(items: Iterable<Item>): [Item | undefined, Iterable<Item>] {
  const source = items[Symbol.iterator]();
  const first = source.next();
  function* all(): Iterable<Item> {
    for (let next = first; !next.done; next = source.next()) yield next.value;
  }
  return [first.value, all()];
}

const asStreamed = (path: string): string =>
  `${nameOf(path)}, which was streamed as it began real (--refine holds it whole)`;

function blocksOfB(first: Input, path: string, options: SolveFlags): Iterable<DenseMatrix> {
  const input = openRightHandSides(first, path, options);
  if ('blocks' in input) return input.blocks;
  return [densified(chooseRightHandSides(input, path, options.rhsVariable))];
}
