// Rows of a table as rows of a design [D Z]. D is sparse, and holds the constant and the indicators
// of categories. Z is dense, and holds the effects that have a number in them, centred and scaled.
import { type Block, columnIn } from '../../core/block';
import { exponentOf, timesPowerOfTwo } from '../../core/floating-point';
import { indexRange } from '../../core/indices';
import { Matrix } from '../../core/matrix';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { largestMagnitude } from '../../kernels/norms';
import { gatherRows } from '../../kernels/rearrange';
import { addScaled } from '../../kernels/vectors';
import { type Cell, Cells } from './cells';
import { factorsOf, hasConstant, type Model, numbersOf, predictorsOf } from './model';

/** Column j of the table enters as (x − shift[j]) / scale[j]. */
export interface Frame {
  readonly shift: Float64Array;
  readonly scale: Float64Array;
}

/** What the columns of D and Z stand for. */
export interface Layout {
  readonly model: Model;
  readonly frame: Frame;
  readonly indicators: readonly Cell[];
  readonly numbers: readonly Cell[];
}

export interface DesignRows {
  /** Dᵀ */
  readonly Dt: CompressedColumns;
  readonly Z: Matrix;
}

/** Stands among the columns of Z where they include the target. */
export const TARGET: Cell = { effect: -1, levels: [] };

/** So many rows, evenly spaced, are enough to find a centre. */
export const SAMPLE_ROWS = 1024;

/** Shifts by a value near the mean: unlike the mean, it leaves whole numbers whole and a constant 0. */
export function frameFor(model: Model, rows: Matrix): Frame {
  const shift = new Float64Array(rows.cols);
  const scale = new Float64Array(rows.cols).fill(1);
  const count = Math.min(rows.rows, SAMPLE_ROWS);
  const weights = model.weights === undefined ? undefined : rows.column(model.weights);
  // A few heavy rows may hold all the weight.
  const sample = weights
    ? rows
    : gatherRows(
        rows,
        indexRange(count).map((k) => (k * rows.rows) / count),
      );
  for (const j of numbersOf(model, [model.target, ...predictorsOf(model)])) {
    const x = sample.column(j);
    if (hasConstant(model)) shift[j] = nearestTo(meanOf(x, weights), x);
    const size =
      largestMagnitude(x.map((value) => value / 2 - shift[j] / 2)) ||
      largestMagnitude(rows.column(j));
    if (size > 0) scale[j] = timesPowerOfTwo(1, Math.max(exponentOf(size), -1000));
  }
  return { shift, scale };
}

function meanOf(x: Float64Array, weights?: Float64Array): number {
  let [mean, total] = [0, 0];
  for (let i = 0; i < x.length; i++) {
    const weight = weights ? weights[i] : 1;
    total += weight;
    mean = mean * (1 - weight / total) + x[i] * (weight / total);
  }
  return mean;
}

function nearestTo(wanted: number, x: Float64Array): number {
  let best = x[0] ?? 0;
  for (let i = 1; i < x.length; i++) {
    if (Math.abs(x[i] - wanted) < Math.abs(best - wanted)) best = x[i];
  }
  return best;
}

export class Encoder {
  readonly indicators: Cells;
  readonly numbers: Cells;
  readonly model: Model;
  readonly frame: Frame;
  private readonly effects: readonly Record<'numbers' | 'factors', number[]>[];
  private storage: Float64Array = new Float64Array(0);

  /** A cell that the layout lacks either gets a new column, or adds nothing to its row. */
  constructor(
    layout: Layout,
    private readonly unknown: 'add' | 'skip',
  ) {
    this.model = layout.model;
    this.frame = layout.frame;
    this.effects = this.model.effects.map((effect) => ({
      numbers: numbersOf(this.model, effect),
      factors: factorsOf(this.model, effect),
    }));
    this.indicators = new Cells(layout.indicators);
    this.numbers = new Cells(layout.numbers);
  }

  get layout(): Layout {
    const { model, frame } = this;
    return { model, frame, indicators: this.indicators.list, numbers: this.numbers.list };
  }

  /** The next call overwrites Z. */
  encode(block: Block): DesignRows {
    return { Dt: this.encodeIndicators(block), Z: this.encodeNumbers(block) };
  }

  /** Dᵀ, with each row of D multiplied by its entry of `sizes`. */
  encodeIndicators(
    block: Block,
    sizes: Float64Array = new Float64Array(block.rows).fill(1),
  ): CompressedColumns {
    const places = this.effects.flatMap(({ numbers, factors }, effect) => {
      if (numbers.length > 0) return [];
      const codes = factors.map((j) => columnIn(block, j));
      return [this.indicators.ofRows(effect, codes, block.rows, this.unknown)];
    });
    return indicatorRows(places, this.indicators.list.length, sizes);
  }

  /** The same for Z. The next call overwrites it. */
  encodeNumbers(block: Block, sizes?: Float64Array): Matrix {
    const { rows } = block;
    const parts: [numbers: number[], place: number | Int32Array][] = [];
    this.effects.forEach(({ numbers, factors }, effect) => {
      if (numbers.length === 0) return;
      const codes = factors.map((j) => columnIn(block, j));
      if (codes.length === 0) parts.push([numbers, this.numbers.add({ effect, levels: [] })]);
      else parts.push([numbers, this.numbers.ofRows(effect, codes, rows, this.unknown)]);
    });
    if (this.numbers.list[0]?.effect === TARGET.effect) parts.push([[this.model.target], 0]);

    const cols = this.numbers.list.length;
    if (this.storage.length < rows * cols) this.storage = new Matrix(rows, cols).data;
    const Z = new Matrix(rows, cols, this.storage.subarray(0, rows * cols));
    if (parts.some(([, place]) => typeof place !== 'number')) Z.data.fill(0);
    const factor = new Float64Array(rows);
    for (const [[first, ...others], place] of parts) {
      const z = this.framed(
        block,
        first,
        typeof place === 'number' ? Z.column(place) : new Float64Array(rows),
      );
      for (const j of others) multiplyEntries(z, this.framed(block, j, factor));
      if (sizes) multiplyEntries(z, sizes);
      if (typeof place !== 'number') spread(z, place, Z);
    }
    return Z;
  }

  /** Column j in the frame. The scale is a power of two, so this rounds only as x − shift does. */
  private framed(block: Block, j: number, target: Float64Array): Float64Array {
    const { shift, scale } = this.frame;
    addScaled(target.fill(-shift[j] / scale[j]), 1 / scale[j], columnIn(block, j));
    return target;
  }
}

function multiplyEntries(z: Float64Array, factor: Float64Array): void {
  for (let i = 0; i < z.length; i++) z[i] *= factor[i];
}

/** Puts each entry of z into its row of Z, in the column that `places` gives. */
function spread(z: Float64Array, places: Int32Array, { rows, data }: Matrix): void {
  for (let i = 0; i < rows; i++) if (places[i] >= 0) data[i + places[i] * rows] = z[i];
}

function indicatorRows(
  places: readonly Int32Array[],
  width: number,
  sizes: Float64Array,
): CompressedColumns {
  const colPtr = new Int32Array(sizes.length + 1);
  const rowIndex = new Int32Array(sizes.length * places.length);
  const values = new Float64Array(rowIndex.length);
  for (let i = 0, p = 0; i < sizes.length; i++) {
    for (let k = 0; k < places.length; k++) {
      const place = places[k][i];
      if (place < 0) continue;
      let q = p++;
      for (; q > colPtr[i] && rowIndex[q - 1] > place; q--) rowIndex[q] = rowIndex[q - 1];
      rowIndex[q] = place;
      values[p - 1] = sizes[i];
    }
    colPtr[i + 1] = p;
  }
  const end = colPtr[sizes.length];
  return {
    rows: width,
    cols: sizes.length,
    colPtr,
    rowIndex: rowIndex.subarray(0, end),
    values: values.subarray(0, end),
  };
}
