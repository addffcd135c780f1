// A table in one pass. With the design [D Z] of encoder.ts, and the target as Z's first column,
//
//     Z = DΓ + Z̃,   DᵀZ̃ = 0,   so that   ‖Dγ + Zβ‖² = ‖Lᵀ(γ + Γβ)‖² + ‖Rβ‖²,
//
// where LLᵀ = DᵀD and R is the triangular factor of Z̃. Γ generalizes the means of the columns, and
// its update is Welford's: new rows move it to Γ′, and R takes in both what they leave of Z and
// Lᵀ(Γ′ − Γ), the price that the earlier rows pay for the move. A level costs no dense column.
import { asColumn, type Block, columnIn, view } from '../../core/block';
import { asReal } from '../../core/complex/parts';
import { Matrix } from '../../core/matrix';
import { densified, type Operand } from '../../core/operand';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { add, addProduct, multiply } from '../../kernels/blas';
import { scaleColumns } from '../../kernels/diagonal';
import { smallestMagnitude } from '../../kernels/norms';
import { adjoint, copy, placed, scatterRows, stackRows } from '../../kernels/rearrange';
import { dot } from '../../kernels/vectors';
import type { Cell } from '../design/cells';
import { Encoder, type Frame, type Layout, TARGET } from '../design/encoder';
import { factorsOf, hasCategories, hasConstant, type Model, numbersOf } from '../design/model';
import { enlarged, productOf, selection, sumOf } from '../design/sparse';
import { type Crossings, factorCrossings, solveCrossings, timesRoot } from './crossings';
import { Remainder } from './remainder';

/** All that a fit needs of the rows, as plain data. Every level has an indicator. */
export interface Summary extends Layout {
  readonly rows: number;
  readonly leastWeight: number;
  readonly G: CompressedColumns;
  readonly means: Matrix;
  readonly R: Matrix;
}

/** A batch of about this many entries stays in the cache. */
const BATCH_ENTRIES = 2 ** 18;

export class Accumulator {
  private readonly encoder: Encoder;
  private readonly remainder = new Remainder();
  private G: CompressedColumns = selection(0, []);
  private crossings: Crossings = factorCrossings(this.G, [], 0);
  private means = new Matrix(0, 0);
  private rows = 0;
  private leastWeight = Infinity;
  private waiting: Matrix[] = [];

  constructor(
    private readonly model: Model,
    frame: Frame,
  ) {
    this.encoder = new Encoder({ model, frame, indicators: [], numbers: [TARGET] }, 'add');
  }

  /** Takes rows in which all that the model uses is finite, and each weight is positive. */
  add(block: Matrix): void {
    this.waiting.push(block);
    const count = this.waiting.reduce((sum, { rows }) => sum + rows, 0);
    if (count >= this.batchRows()) this.flush();
  }

  /** Takes the rows of a model with the same effects, none of them a product. */
  merge(other: Summary, recode: (column: number, level: number) => number): void {
    this.flush();
    const { model, encoder } = this;
    const recoded = ({ effect, levels }: Cell): Cell => ({
      effect,
      levels: factorsOf(model, model.effects[effect]).map((j, k) => recode(j, levels[k])),
    });
    const places = other.indicators.map((cell) => encoder.indicators.add(recoded(cell)));
    for (const cell of other.numbers.slice(1)) encoder.numbers.add(cell);
    const order = encoder.indicators.list.length;
    const move = selection(order, places);
    const G = productOf(productOf(move, other.G), adjoint(move));
    const { means, R } = reframed(other, encoder.frame);
    const apart = scatterRows(means, Int32Array.from(places), order);

    this.rows += other.rows;
    this.leastWeight = Math.min(this.leastWeight, other.leastWeight);
    this.advance(G, R.cols, () => {
      add(apart, -1, this.means);
      const step = solveCrossings(this.crossings, multiply(G, apart));
      const root = factorCrossings(G, encoder.indicators.list, other.rows);
      this.remainder.add(timesRoot(root, add(apart, -1, step)));
      this.remainder.add(R);
      return step;
    });
  }

  summary(): Summary {
    this.flush();
    const { rows, leastWeight, G, means, remainder } = this;
    return { ...this.encoder.layout, rows, leastWeight, G, means, R: remainder.R.clone() };
  }

  /** Each batch factors G anew, and so must outweigh it. */
  private batchRows(): number {
    const { G, crossings, encoder, model } = this;
    const width = Math.max(
      encoder.numbers.list.length + model.effects.length,
      model.columns.length,
    );
    const entries = Math.max(BATCH_ENTRIES, G.values.length + crossings.others.length ** 2);
    return Math.max(Math.ceil(entries / width), 2 * G.cols, 512);
  }

  private flush(): void {
    if (this.waiting.length === 0) return;
    const all = stackRows(this.waiting);
    this.waiting = [];
    for (let top = 0; top < all.rows;) {
      const [left, wanted] = [all.rows - top, this.batchRows()];
      const count = Math.ceil(left / Math.max(1, Math.floor(left / wanted)));
      this.addBatch(view(all, top, 0, count));
      top += count;
    }
  }

  private addBatch(batch: Block): void {
    const weights =
      this.model.weights === undefined ? undefined : columnIn(batch, this.model.weights);
    const sizes = weights?.map(Math.sqrt);
    const { D, G } = this.indicatorsOf(batch, sizes);
    const Z = this.encoder.encodeNumbers(batch, sizes);
    const isFirst = this.rows === 0;
    this.rows += batch.rows;
    this.leastWeight = Math.min(this.leastWeight, weights ? smallestMagnitude(weights) : 1);
    this.advance(G, Z.cols, () => {
      const project = (): Matrix => {
        const step = solveCrossings(this.crossings, multiply(D, Z, 'adjoint'));
        addProduct(Z, -1, D, step);
        return step;
      };
      // What is left after a first estimate is small, and so is the rounding of its projection.
      if (isFirst) this.means = project();
      else addProduct(Z, -1, D, this.means);
      const step = project();
      this.remainder.add(Z);
      return step;
    });
  }

  /** D and DᵀD for a batch. Once the constant has its place, it needs no sparse work of its own. */
  private indicatorsOf(batch: Block, sizes?: Float64Array): { D: Operand; G: CompressedColumns } {
    if (this.G.cols === 1 && !hasCategories(this.model)) {
      const ones = sizes ?? new Float64Array(batch.rows).fill(1);
      return { D: asColumn(ones), G: { ...this.G, values: Float64Array.of(dot(ones, ones)) } };
    }
    const Dt = this.encoder.encodeIndicators(batch, sizes);
    const D = adjoint(Dt);
    return { D: 4 * D.values.length >= D.rows * D.cols ? densified(D) : D, G: productOf(Dt, D) };
  }

  /** Adds to G. `join` then gives R the new rows, and returns Γ′ − Γ. */
  private advance(added: CompressedColumns, cols: number, join: () => Matrix): void {
    const before = this.crossings;
    this.G = sumOf(enlarged(this.G, added.cols), added);
    this.crossings = factorCrossings(this.G, this.encoder.indicators.list, this.rows);
    this.means = placed(this.means, added.cols, cols);
    const step = join();
    this.remainder.add(timesRoot(before, asReal(copy(view(step, 0, 0, before.order)))));
    add(this.means, 1, step);
  }
}

/** Γ and R as they would be in another frame. A shift moves only the constant's row of Γ. */
function reframed(summary: Summary, { shift, scale }: Frame): Pick<Summary, 'means' | 'R'> {
  const { model, frame, numbers } = summary;
  const sources = numbers.map(({ effect }) =>
    effect === TARGET.effect ? model.target : numbersOf(model, model.effects[effect])[0],
  );
  const ratios = Float64Array.from(sources, (j) => frame.scale[j] / scale[j]);
  const [means, R] = [summary.means, summary.R].map((X) => scaleColumns(X.clone(), ratios));
  if (hasConstant(model)) {
    sources.forEach((j, k) => (means.column(k)[0] += (frame.shift[j] - shift[j]) / scale[j]));
  }
  return { means, R };
}
