import { COMPLEX, copyEntry, type Scalar, scalarOf } from '../../../core/complex/scalar';
import { zeroVector } from '../../../core/complex/vector';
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
  private value: Float64Array;
  private used = 0;

  constructor(
    private readonly rows: number,
    cols: number,
    private readonly scalar: Scalar,
  ) {
    this.value = zeroVector(scalar, this.index.length);
    this.start = new Int32Array(cols);
    this.length = new Int32Array(cols);
    this.room = new Int32Array(cols);
  }

  /** A's own arrays, to be read only. */
  static of(A: CompressedColumns): GrowingColumns {
    const columns = new GrowingColumns(A.rows, 0, scalarOf(A));
    columns.start = A.colPtr.subarray(0, A.cols);
    columns.length = columnCounts(A);
    columns.index = A.rowIndex;
    columns.value = A.values;
    columns.used = A.rowIndex.length;
    return columns;
  }

  get isEmpty(): boolean {
    return this.used === 0;
  }

  /** Fills the empty column j. */
  setColumn(j: number, { dense, list, count }: ScatteredVector): void {
    this.move(j, count);
    const { index, value } = this;
    const { width } = this.scalar;
    for (let k = 0, p = this.start[j]; k < count; k++, p++) {
      index[p] = list[k];
      copyEntry(width, dense, list[k], value, p);
    }
    this.length[j] = count;
  }

  /** Fills the empty row i with xᵀ. */
  setRow(i: number, { dense, list, count }: ScatteredVector): void {
    const { width } = this.scalar;
    for (let k = 0; k < count; k++) {
      const j = list[k];
      if (this.length[j] === this.room[j]) this.move(j, 2 * this.room[j] + 4);
      const p = this.start[j] + this.length[j]++;
      this.index[p] = i;
      this.value[width * p] = dense[width * j];
      if (width === 2) this.value[2 * p + 1] = -dense[2 * j + 1];
    }
  }

  /** A compact copy. Its rows are in no order, which products do not mind. */
  compressed(): CompressedColumns {
    const cols = this.start.length;
    const colPtr = new Int32Array(cols + 1);
    for (let j = 0; j < cols; j++) colPtr[j + 1] = colPtr[j] + this.length[j];
    const rowIndex = new Int32Array(colPtr[cols]);
    const { scalar } = this;
    const values = zeroVector(scalar, colPtr[cols]);
    for (let j = 0; j < cols; j++) {
      for (let p = this.start[j], q = colPtr[j]; q < colPtr[j + 1]; p++, q++) {
        rowIndex[q] = this.index[p];
        copyEntry(scalar.width, this.value, p, values, q);
      }
    }
    return {
      rows: this.rows,
      cols,
      colPtr,
      rowIndex,
      values,
      ...(scalar === COMPLEX && { scalar }),
    };
  }

  arrays(): ColumnArrays {
    return [this.start, this.length, this.index, this.value];
  }

  private move(j: number, room: number): void {
    const { width } = this.scalar;
    if (this.used + room > this.index.length) {
      const size = 2 * (this.used + room);
      // Rows, columns, and the arrays they are copied from all live at once.
      requireMemory('a sparse factor with this much fill', 4 * (4 + 8 * width) * size);
      const [index, value] = [new Int32Array(size), new Float64Array(width * size)];
      index.set(this.index);
      value.set(this.value);
      [this.index, this.value] = [index, value];
    }
    const end = this.start[j] + this.length[j];
    this.index.copyWithin(this.used, this.start[j], end);
    this.value.copyWithin(width * this.used, width * this.start[j], width * end);
    this.start[j] = this.used;
    this.room[j] = room;
    this.used += room;
  }
}
