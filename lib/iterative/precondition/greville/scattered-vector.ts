import { requireMemory } from '../../../core/memory';
import type { CompressedColumns } from '../../../core/sparse-matrix';
import { columnCounts } from '../../../core/sparse-structure';
import { native } from '../../../kernels/addon';

/** A sparse vector held densely, with the list of the places that may not be zero. */
export class Accumulator {
  readonly dense: Float64Array;
  readonly list: Int32Array;
  count = 0;
  private readonly isListed: Int32Array;

  constructor(size: number) {
    this.dense = new Float64Array(size);
    this.list = new Int32Array(size);
    this.isListed = new Int32Array(size);
  }

  clear(): this {
    const { dense, list, isListed } = this;
    for (let k = 0; k < this.count; k++) dense[list[k]] = isListed[list[k]] = 0;
    this.count = 0;
    return this;
  }

  set(i: number, value: number): this {
    if (!this.isListed[i]) this.list[this.count++] = i;
    this.isListed[i] = 1;
    this.dense[i] = value;
    return this;
  }

  /** this ← this + α·C·x */
  add(alpha: number, C: GrowingColumns, x: Accumulator): this {
    if (x.count === 0 || C.isEmpty) return this;
    const [start, length, index, value] = C.arrays();
    const { dense, list, isListed, count } = this;
    this.count = native.combineColumns(
      alpha,
      start,
      length,
      index,
      value,
      x.dense,
      x.list,
      x.isListed,
      x.count,
      dense,
      list,
      isListed,
      count,
    );
    return this;
  }

  /** Takes out the columns `order` of U one after the other; returns each product uⱼᵀ·this. */
  projectInTurn(U: GrowingColumns, order: Int32Array, inverseSquares: Float64Array): Float64Array {
    const products = new Float64Array(order.length);
    this.count = native.projectInTurn(
      ...U.arrays(),
      order,
      inverseSquares,
      ...this.arrays(),
      products,
    );
    return products;
  }

  /** Entry i is multiplied by `factors[i]`. */
  scale(factors: Float64Array): this {
    const { dense, list } = this;
    for (let k = 0; k < this.count; k++) dense[list[k]] *= factors[list[k]];
    return this;
  }

  /** Removes the entries with |xᵢ|·weights[i] under `least`, and zeros. */
  drop(weights: Float64Array, least: number): this {
    const { dense, list, isListed } = this;
    let kept = 0;
    for (let k = 0; k < this.count; k++) {
      const i = list[k];
      if (dense[i] !== 0 && Math.abs(dense[i]) * weights[i] >= least) list[kept++] = i;
      else dense[i] = isListed[i] = 0;
    }
    this.count = kept;
    return this;
  }

  /** |xᵢ|·weights[i] for each listed entry. */
  magnitudes(weights: Float64Array): Float64Array {
    const sizes = new Float64Array(this.count);
    for (let k = 0; k < this.count; k++)
      sizes[k] = Math.abs(this.dense[this.list[k]]) * weights[this.list[k]];
    return sizes;
  }

  /** The sum and the largest of those magnitudes. */
  weightedNorms(weights: Float64Array): { sum: number; largest: number } {
    let [sum, largest] = [0, 0];
    for (let k = 0; k < this.count; k++) {
      const size = Math.abs(this.dense[this.list[k]]) * weights[this.list[k]];
      sum += size;
      if (size > largest) largest = size;
    }
    return { sum, largest };
  }

  norm(): number {
    let squares = 0;
    for (let k = 0; k < this.count; k++) squares += this.dense[this.list[k]] ** 2;
    return Math.sqrt(squares);
  }

  private arrays(): [Float64Array, Int32Array, Int32Array, number] {
    return [this.dense, this.list, this.isListed, this.count];
  }
}

/** A sparse matrix that gains entries. A column that outgrows its room moves to the end. */
export class GrowingColumns {
  private start: Int32Array;
  private length: Int32Array;
  private room: Int32Array;
  private index: Int32Array = new Int32Array(1024);
  private value: Float64Array = new Float64Array(1024);
  private used = 0;

  constructor(
    private readonly rows: number,
    cols: number,
  ) {
    this.start = new Int32Array(cols);
    this.length = new Int32Array(cols);
    this.room = new Int32Array(cols);
  }

  /** A's own arrays, to be read only. */
  static of(A: CompressedColumns): GrowingColumns {
    const columns = new GrowingColumns(A.rows, 0);
    columns.start = A.colPtr.subarray(0, A.cols);
    columns.length = columnCounts(A);
    columns.index = A.rowIndex;
    columns.value = A.values;
    columns.used = A.values.length;
    return columns;
  }

  get isEmpty(): boolean {
    return this.used === 0;
  }

  /** Fills the empty column j. */
  setColumn(j: number, x: Accumulator): void {
    this.move(j, x.count);
    for (let k = 0; k < x.count; k++) this.push(j, x.list[k], x.dense[x.list[k]]);
  }

  /** Fills the empty row i. */
  setRow(i: number, x: Accumulator): void {
    for (let k = 0; k < x.count; k++) {
      const j = x.list[k];
      if (this.length[j] === this.room[j]) this.move(j, 2 * this.room[j] + 4);
      this.push(j, i, x.dense[j]);
    }
  }

  /** A compact copy. Its rows are in no order, which products do not mind. */
  compressed(): CompressedColumns {
    const cols = this.start.length;
    const colPtr = new Int32Array(cols + 1);
    for (let j = 0; j < cols; j++) colPtr[j + 1] = colPtr[j] + this.length[j];
    const rowIndex = new Int32Array(colPtr[cols]);
    const values = new Float64Array(colPtr[cols]);
    for (let j = 0; j < cols; j++) {
      for (let p = this.start[j], q = colPtr[j]; q < colPtr[j + 1]; p++, q++) {
        rowIndex[q] = this.index[p];
        values[q] = this.value[p];
      }
    }
    return { rows: this.rows, cols, colPtr, rowIndex, values };
  }

  arrays(): [Int32Array, Int32Array, Int32Array, Float64Array] {
    return [this.start, this.length, this.index, this.value];
  }

  private push(j: number, i: number, value: number): void {
    const p = this.start[j] + this.length[j]++;
    this.index[p] = i;
    this.value[p] = value;
  }

  private move(j: number, room: number): void {
    if (this.used + room > this.index.length) {
      const size = 2 * (this.used + room);
      // Rows, columns, and the arrays they are copied from all live at once.
      requireMemory('a sparse factor with this much fill', 4 * 12 * size);
      const [index, value] = [new Int32Array(size), new Float64Array(size)];
      index.set(this.index);
      value.set(this.value);
      [this.index, this.value] = [index, value];
    }
    const end = this.start[j] + this.length[j];
    this.index.copyWithin(this.used, this.start[j], end);
    this.value.copyWithin(this.used, this.start[j], end);
    this.start[j] = this.used;
    this.room[j] = room;
    this.used += room;
  }
}
