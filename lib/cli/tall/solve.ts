// `ginv solve A b` for a tall table A, with the rows of both files taken in step.
import { view } from '../../core/block';
import { misuse } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { densified } from '../../core/operand';
import { nameOf } from '../../io/bytes/disk';
import { copy } from '../../kernels/rearrange';
import { type AccumulatedOptions, lstsqAccumulator } from '../../solve/stream/accumulator';
import type { Input } from '../input/input';
import { loadLibrary } from '../library';
import { chooseRightHandSides, openRightHandSides } from '../input/second-input';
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
  const b = new Rows(blocksOfB(first, bPath, options));
  const state = lstsqAccumulator();
  const rows = eachBlock(aPath, table, (block) => {
    const part = b.take(block.rows);
    // When b runs out, A is still read to its end, for the count in the message.
    if (part) state.add(block, part);
  });
  const bRows = b.count();
  if (bRows !== rows)
    throw misuse('ERR_SHAPE', nameOf(bPath), `${rows} rows, as A has`, `${bRows}`);

  const solving = new Solving(options);
  const result = solving.run(({ method, tol, damp }) =>
    state.solve({ method, tol, damp } as AccumulatedOptions),
  );
  solving.summarize(shapeOf(state), result);
  await solving.emit({ ...result, x: result.x as Matrix });
}

/** A single row is a vector, as that is how SciPy saves one. */
function* blocksOfB(first: Input, path: string, options: SolveFlags): Generator<Matrix, undefined> {
  const variable = options.rhsVariable;
  const input = openRightHandSides(first, path, options);
  const blocks =
    'blocks' in input ? input.blocks : [densified(chooseRightHandSides(input, path, variable))];
  let [waiting, count]: [Matrix | undefined, number] = [undefined, 0];
  for (const block of blocks) {
    if (waiting) yield waiting;
    waiting = block;
    count += block.rows;
  }
  if (waiting) yield count === 1 ? new Matrix(waiting.cols, 1, waiting.data) : waiting;
}

/** Cuts blocks anew, to the heights of another file's. */
class Rows {
  private block: Matrix | undefined;
  private used = 0;
  private passed = 0;

  constructor(private readonly source: Iterator<Matrix, undefined>) {
    this.block = source.next().value;
  }

  /** The next `height` rows, unless there are fewer. */
  take(height: number): Matrix | undefined {
    const part = this.block && new Matrix(height, this.block.cols);
    for (let top = 0; top < height;) {
      if (this.used === this.block?.rows) this.advance();
      if (!part || !this.block) return undefined;
      const count = Math.min(height - top, this.block.rows - this.used);
      copy(view(this.block, this.used, 0, count), view(part, top, 0, count));
      this.used += count;
      top += count;
    }
    return part;
  }

  /** Reads to the end, and gives the number of all rows. */
  count(): number {
    while (this.block) this.advance();
    return this.passed;
  }

  private advance(): void {
    this.passed += this.block?.rows ?? 0;
    this.block = this.source.next().value;
    this.used = 0;
  }
}
