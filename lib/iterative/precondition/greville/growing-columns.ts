import { requireMemory } from '../../../core/memory';
import type { CompressedColumns } from '../../../core/sparse-matrix';
import { columnCounts } from '../../../core/sparse-structure';
import type { ColumnArrays } from '../../../kernels/sparse/scattered';
import { ScatteredVector } from './scattered-vector';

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
  setColumn(j: number, x: ScatteredVector): void {
    this.move(j, x.count);
    for (let k = 0; k < x.count; k++) this.push(j, x.list[k], x.dense[x.list[k]]);
  }

  /** Fills the empty row i. */
  setRow(i: number, x: ScatteredVector): void {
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

  arrays(): ColumnArrays {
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
