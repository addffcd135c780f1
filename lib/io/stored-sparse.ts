import type { Scalar } from '../core/complex/scalar';
import { requireMemory } from '../core/memory';
import type { CompressedColumns } from '../core/sparse-matrix';
import { compressTriplets } from '../kernels/sparse/triplets';
import { checkShape } from './triplets';
import { checkRange, damaged } from './variable';

/** Stored triplets, counted from 0, as a matrix. Duplicates add. */
export function fromTriplets(
  rows: number,
  cols: number,
  i: Float64Array | Int32Array,
  j: Float64Array | Int32Array,
  values: Float64Array,
  scalar: Scalar,
): CompressedColumns {
  const entries = values.length / scalar.width;
  if (i.length !== entries || j.length !== entries) {
    throw damaged(`${entries} values have ${i.length} row and ${j.length} column indices`);
  }
  checkShape(rows, cols, entries);
  for (let k = 0; k < entries; k++) {
    checkRange('row index', i[k], 0, rows - 1);
    checkRange('column index', j[k], 0, cols - 1);
  }
  requireMemory(`a sparse ${rows}×${cols} matrix`, 8 * cols + 24 * values.length);
  const [I, J] = [i, j].map((list) => (list instanceof Int32Array ? list : new Int32Array(list)));
  return compressTriplets(rows, cols, entries, I, J, values, scalar);
}

/** The row or column of each entry, where line k has those from `pointers[k]` up to the next. */
export function expandPointers(
  line: 'row' | 'column',
  lines: number,
  pointers: Float64Array,
  capacity: number,
): Int32Array {
  if (pointers.length !== lines + 1 || pointers[0] !== 0) {
    throw damaged(`the ${line} pointers do not fit ${lines} ${line}s`);
  }
  const entries = checkRange('number of entries', pointers[lines], 0, capacity);
  requireMemory(`reading ${entries} entries`, 48 * entries);
  const indices = new Int32Array(entries);
  const what = `${line} pointer`;
  for (let k = 0; k < lines; k++) {
    const end = checkRange(what, pointers[k + 1], pointers[k], entries);
    for (let p = pointers[k]; p < end; p++) indices[p] = k;
  }
  return indices;
}

/** Stored compressed columns, which may be unsorted and may have room to spare, as a matrix. */
export function fromColumns(
  rows: number,
  cols: number,
  colPtr: Float64Array,
  rowIndex: Float64Array,
  values: Float64Array,
  scalar: Scalar,
): CompressedColumns {
  const j = expandPointers('column', cols, colPtr, rowIndex.length);
  const used = values.subarray(0, scalar.width * j.length);
  return fromTriplets(rows, cols, rowIndex.subarray(0, j.length), j, used, scalar);
}
