import type { CompressedColumns } from '../../core/sparse-matrix';

/** Ends a list. */
export const NONE = -1;

/** The rows, or the columns, each as a doubly linked list of entries. */
export class LinkedLines {
  readonly first: Int32Array;
  readonly count: Int32Array;
  readonly isRemoved: Uint8Array;
  /** The line that each entry lies in. */
  of: Int32Array;
  next: Int32Array;
  private previous: Int32Array;

  constructor(lines: number, capacity: number) {
    this.first = new Int32Array(lines).fill(NONE);
    this.count = new Int32Array(lines);
    this.isRemoved = new Uint8Array(lines);
    this.of = new Int32Array(capacity);
    this.next = new Int32Array(capacity);
    this.previous = new Int32Array(capacity);
  }

  link(p: number, line: number): void {
    const head = this.first[line];
    this.of[p] = line;
    this.next[p] = head;
    this.previous[p] = NONE;
    if (head !== NONE) this.previous[head] = p;
    this.first[line] = p;
    this.count[line]++;
  }

  unlink(p: number): void {
    const before = this.previous[p];
    const after = this.next[p];
    if (before === NONE) this.first[this.of[p]] = after;
    else this.next[before] = after;
    if (after !== NONE) this.previous[after] = before;
    this.count[this.of[p]]--;
  }

  grow(capacity: number): void {
    this.of = copyInto(new Int32Array(capacity), this.of);
    this.next = copyInto(new Int32Array(capacity), this.next);
    this.previous = copyInto(new Int32Array(capacity), this.previous);
  }
}

/**
 * A sparse matrix that can be edited. A removed line leaves the lines that cross it but keeps its
 * own list, which nothing can reach to change: an undo reads it as it was, and no copy is made.
 */
export class LinkedMatrix {
  readonly rows: LinkedLines;
  readonly cols: LinkedLines;
  values: Float64Array;
  private used = 0;

  constructor({ rows, cols, colPtr, rowIndex, values }: CompressedColumns) {
    const capacity = Math.ceil(1.25 * values.length);
    this.rows = new LinkedLines(rows, capacity);
    this.cols = new LinkedLines(cols, capacity);
    this.values = new Float64Array(capacity);
    for (let j = 0; j < cols; j++) {
      for (let p = colPtr[j]; p < colPtr[j + 1]; p++) {
        if (values[p] !== 0) this.insert(rowIndex[p], j, values[p]);
      }
    }
  }

  /** The entry at (i, j), or NONE. */
  find(i: number, j: number): number {
    const { rows, cols } = this;
    const lines = rows.count[i] < cols.count[j] ? rows : cols;
    let p = lines === rows ? rows.first[i] : cols.first[j];
    while (p !== NONE && (rows.of[p] !== i || cols.of[p] !== j)) p = lines.next[p];
    return p;
  }

  insert(i: number, j: number, value: number): void {
    const p = this.used++;
    if (p === this.values.length) {
      this.rows.grow(2 * this.used);
      this.cols.grow(2 * this.used);
      this.values = copyInto(new Float64Array(2 * this.used), this.values);
    }
    this.values[p] = value;
    this.rows.link(p, i);
    this.cols.link(p, j);
  }

  delete(p: number): void {
    this.rows.unlink(p);
    this.cols.unlink(p);
  }

  /** Row i times x. */
  rowDot(i: number, x: Float64Array): number {
    return this.dot(this.rows, i, this.cols, x);
  }

  /** Column j times y. */
  columnDot(j: number, y: Float64Array): number {
    return this.dot(this.cols, j, this.rows, y);
  }

  /** The lines that remain, which the caller lists in rising order. */
  compress(keptRows: Int32Array, keptCols: Int32Array): CompressedColumns {
    const { rows, cols } = this;
    const place = new Int32Array(cols.count.length);
    const colPtr = new Int32Array(keptCols.length + 1);
    for (let k = 0; k < keptCols.length; k++) {
      place[keptCols[k]] = colPtr[k];
      colPtr[k + 1] = colPtr[k] + cols.count[keptCols[k]];
    }
    const rowIndex = new Int32Array(colPtr[keptCols.length]);
    const values = new Float64Array(rowIndex.length);
    // Going by rows leaves each column sorted.
    for (let k = 0; k < keptRows.length; k++) {
      for (let p = rows.first[keptRows[k]]; p !== NONE; p = rows.next[p]) {
        const q = place[cols.of[p]]++;
        rowIndex[q] = k;
        values[q] = this.values[p];
      }
    }
    return { rows: keptRows.length, cols: keptCols.length, colPtr, rowIndex, values };
  }

  private dot(lines: LinkedLines, line: number, across: LinkedLines, vector: Float64Array): number {
    let sum = 0;
    for (let p = lines.first[line]; p !== NONE; p = lines.next[p]) {
      sum += this.values[p] * vector[across.of[p]];
    }
    return sum;
  }
}

function copyInto<T extends Int32Array | Float64Array>(target: T, source: T): T {
  target.set(source);
  return target;
}
