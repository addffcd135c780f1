// `ginv solve A b` for a tall table A, with the rows of both files taken in step.
import type { DenseMatrix } from '../../core/block';
import { misuse } from '../../core/errors';
import { requireReal } from '../../core/imaginary';
import type { Matrix } from '../../core/matrix';
import { densified } from '../../core/operand';
import { nameOf } from '../../io/bytes/disk';
import {
  type AccumulatedOptions,
  addOptionsFor,
  lstsqAccumulator,
} from '../../solve/stream/accumulator';
import { rankOptionsOf } from '../flags';
import type { Input } from '../input/input';
import { Rows } from '../input/rows';
import { chooseRightHandSides, openRightHandSides } from '../input/second-input';
import { openWeights } from '../input/weights';
import { loadLibrary } from '../library';
import { type SolveFlags, Solving } from '../solving';
import { shapeOf } from '../terminal';
import { eachBlock, type TallTable } from './table';

export async function solveTall(
  aPath: string,
  first: Input,
  table: TallTable,
  bPath: string,
  options: SolveFlags,
): Promise<void> {
  loadLibrary(options);
  const b = new Rows(asStreamed(bPath), blocksOfB(first, bPath, options));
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
}

const asStreamed = (path: string): string =>
  `${nameOf(path)}, which is streamed as A is tall (--refine would hold it)`;

function blocksOfB(first: Input, path: string, options: SolveFlags): Iterable<DenseMatrix> {
  const input = openRightHandSides(first, path, options);
  if ('blocks' in input) return input.blocks;
  return [densified(chooseRightHandSides(input, path, options.rhsVariable))];
}
