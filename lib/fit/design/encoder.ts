// Rows of a table as rows of a design [D Z]. D is sparse, and holds the constant and the indicators
// of categories. Z is dense, and holds the effects that have a number in them, centred and scaled.
import { type Block, columnIn } from '../../core/block';
import { EPS, exponentOf, timesPowerOfTwo } from '../../core/floating-point';
import { Matrix } from '../../core/matrix';
import type { CompressedColumns } from '../../core/sparse-matrix';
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

/** Shifts by the value nearest the mean: unlike the mean, it leaves whole numbers whole and a constant 0. */
export function frameFor(model: Model, sample: Matrix): Frame {
  const shift = new Float64Array(sample.cols);
  const scale = new Float64Array(sample.cols).fill(1);
  const weights = model.weights === undefined ? undefined : sample.column(model.weights);
  for (const j of numbersOf(model, [model.target, ...predictorsOf(model)])) {
    const x = sample.column(j);
    if (hasConstant(model)) shift[j] = nearestTo(meanOf(x, weights), x);
    let reach = 0;
    for (let i = 0; i < x.length; i++) reach = Math.max(reach, Math.abs(x[i] / 2 - shift[j] / 2));
    const size = Math.max(reach, EPS * Math.abs(shift[j]));
    if (size > 0) scale[j] = timesPowerOfTwo(1, Math.max(exponentOf(size), -1000));
  }
  return { shift, scale };
}

function meanOf(x: Float64Array, weights?: Float64Array): number {
  let [mean, total] = [0, 0];
  for (let i = 0; i < x.length; i++) {
    const weight = weights ? weights[i] : 1;
    total += weight;
    mean += (x[i] - mean) * (weight / total);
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
  private storage: Float64Array = new Float64Array(0);

  /** A cell that the layout lacks either gets a new column, or adds nothing to its row. */
  constructor(
    layout: Layout,
    private readonly unknown: 'add' | 'skip',
  ) {
    this.model = layout.model;
    this.frame = layout.frame;
    this.indicators = new Cells(layout.indicators);
    this.numbers = new Cells(layout.numbers);
  }

  get layout(): Layout {
    const { model, frame } = this;
    return { model, frame, indicators: this.indicators.list, numbers: this.numbers.list };
  }

  /** Each row is multiplied by its entry of `sizes`. The next call overwrites Z. */
  encode(block: Block, sizes = new Float64Array(block.rows).fill(1)): DesignRows {
    const { model, unknown } = this;
    const { rows } = block;
    const inD: Int32Array[] = [];
    const inZ: [numbers: number[], place: number | Int32Array][] = [];
    model.effects.forEach((product, effect) => {
      const numbers = numbersOf(model, product);
      const codes = factorsOf(model, product).map((j) => columnIn(block, j));
      if (numbers.length === 0) inD.push(this.indicators.ofRows(effect, codes, rows, unknown));
      else if (codes.length === 0) inZ.push([numbers, this.numbers.add({ effect, levels: [] })]);
      else inZ.push([numbers, this.numbers.ofRows(effect, codes, rows, unknown)]);
    });
    if (this.numbers.list[0]?.effect === TARGET.effect) inZ.push([[model.target], 0]);

    const cols = this.numbers.list.length;
    if (this.storage.length < rows * cols) this.storage = new Matrix(rows, cols).data;
    const Z = new Matrix(rows, cols, this.storage.subarray(0, rows * cols));
    if (inZ.some(([, place]) => typeof place !== 'number')) Z.data.fill(0);
    for (const [numbers, place] of inZ) {
      const z = typeof place === 'number' ? Z.column(place) : new Float64Array(rows);
      numbers.forEach((j, k) => {
        const { shift, scale } = this.frame;
        multiplyByShifted(z, k === 0 ? sizes : z, columnIn(block, j), shift[j], 1 / scale[j]);
      });
      if (typeof place === 'number') continue;
      spread(z, place, Z);
    }
    return { Dt: indicatorRows(inD, this.indicators.list.length, sizes), Z };
  }
}

function multiplyByShifted(
  product: Float64Array,
  factor: Float64Array,
  x: Float64Array,
  shift: number,
  unit: number,
): void {
  for (let i = 0; i < x.length; i++) product[i] = factor[i] * ((x[i] - shift) * unit);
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
