// A second file, whose rows are taken in step with those of A.
import { type DenseMatrix, view } from '../../core/block';
import { requireReal } from '../../core/imaginary';
import { Matrix } from '../../core/matrix';
import { copy } from '../../kernels/rearrange';

/** The same blocks, but a single row is a vector, as that is how SciPy saves one. */
function* upright(name: string, blocks: Iterable<DenseMatrix>): Generator<Matrix, undefined> {
  let [waiting, count]: [Matrix | undefined, number] = [undefined, 0];
  for (const block of blocks) {
    requireReal(name, block);
    if (waiting) yield waiting;
    waiting = block as Matrix;
    count += block.rows;
  }
  if (waiting) yield count === 1 ? new Matrix(waiting.cols, 1, waiting.data) : waiting;
}

/** Cuts real blocks anew, to the heights of another file's. */
export class Rows {
  private readonly source: Iterator<Matrix, undefined>;
  private block: Matrix | undefined;
  private used = 0;
  private passed = 0;

  constructor(name: string, blocks: Iterable<DenseMatrix>) {
    this.source = upright(name, blocks);
    this.block = this.source.next().value;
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
