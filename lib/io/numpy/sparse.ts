// The members that `scipy.sparse.save_npz` writes: format, shape and data, and by format
//
//     csr, csc, bsr:  indices, indptr        coo:  row, col (or coords)        dia:  offsets

import { copyEntry, type Scalar } from '../../core/complex/scalar';
import { describe, misuse } from '../../core/errors';
import { requireMemory } from '../../core/memory';
import type { CompressedColumns } from '../../core/sparse-matrix';
import type { OnNote } from '../bytes/binary';
import { expandPointers, fromColumns, fromTriplets } from '../stored-sparse';
import { checkRange, damaged, toShape } from '../variable';
import {
  asIndices,
  entriesIn,
  numbersOf,
  type NumpyArray,
  scalarIn,
  textOf,
  toMatrix,
} from './npy';

/** Where ginv keeps the name of a sparse matrix that is not `A`. SciPy ignores it. */
export const NAME_MEMBER = '_name';

const PATTERNS = [['indices', 'indptr'], ['row', 'col'], ['coords'], ['offsets']];

export interface Members {
  has(name: string): boolean;
  get(name: string): NumpyArray;
}

/** The members that make up a sparse matrix. None, if the archive holds none. */
export function sparseMembers(members: Members): string[] {
  const hasAll = (names: string[]): boolean => names.every((name) => members.has(name));
  const pattern = PATTERNS.find(hasAll);
  const common = ['format', 'shape', 'data'];
  return pattern && hasAll(common) ? [...common, ...pattern, '_is_array', NAME_MEMBER] : [];
}

export function readSparse(members: Members, onNote: OnNote): CompressedColumns {
  const format = textOf(members.get('format'));
  const shape = numbersOf(members.get('shape'));
  // SciPy stores a sparse vector as a row. Like any vector, it becomes a column.
  const isVector = shape.length === 1;
  const [rows, cols] = toShape(isVector ? [shape[0], 1] : shape);
  const data = members.get('data');
  const scalar = scalarIn(data);
  const list = (name: string): Float64Array => numbersOf(members.get(name));

  const read = (): CompressedColumns => {
    if (format === 'csc' || (format === 'csr' && isVector)) {
      return fromColumns(
        rows,
        cols,
        list('indptr'),
        list('indices'),
        entriesIn(data, onNote),
        scalar,
      );
    }
    if (format === 'csr' || format === 'bsr') {
      return fromBlockRows(rows, cols, list('indptr'), list('indices'), data, onNote);
    }
    if (format === 'dia') return fromDiagonals(rows, cols, list('offsets'), data, onNote);
    if (format !== 'coo') {
      throw misuse('ERR_UNSUPPORTED', 'format', 'csr, csc, coo, bsr or dia', describe(format));
    }
    const [i, j] = coordinates(members, isVector);
    return fromTriplets(
      rows,
      cols,
      i,
      j ?? new Int32Array(i.length),
      entriesIn(data, onNote),
      scalar,
    );
  };
  const A = read();
  // True and true make true.
  if (data.dtype.letter === 'b') A.values.fill(1);
  return A;
}

function coordinates(members: Members, isVector: boolean): Float64Array[] {
  if (!members.has('coords')) {
    return (isVector ? ['col'] : ['row', 'col']).map((name) => numbersOf(members.get(name)));
  }
  const { rows, cols, data } = toMatrix(asIndices(members.get('coords')));
  const count = isVector ? 1 : 2;
  if (rows < count) throw damaged(`a sparse matrix has ${rows} lists of coordinates`);
  return Array.from({ length: count }, (_, axis) =>
    new Float64Array(cols).map((_, k) => data[axis + k * rows]),
  );
}

/** Compressed rows of height×width blocks. In CSR they are 1×1. */
function fromBlockRows(
  rows: number,
  cols: number,
  pointers: Float64Array,
  indices: Float64Array,
  data: NumpyArray,
  onNote: OnNote,
): CompressedColumns {
  const [stored, scalar] = [entriesIn(data, onNote), scalarIn(data)];
  const [blocks = 0, height = 1, width = 1] = data.shape;
  if (
    rows % height !== 0 ||
    cols % width !== 0 ||
    stored.length !== scalar.width * blocks * height * width
  ) {
    throw damaged(`${height}×${width} blocks do not fit a ${rows}×${cols} matrix`);
  }
  const blockRow = expandPointers('row', rows / height, pointers, Math.min(blocks, indices.length));
  const { i, j, values } = allocateTriplets(blockRow.length * height * width, scalar);
  const strides = data.isFortran ? [1, blocks, blocks * height] : [height * width, width, 1];
  for (let k = 0, p = 0; k < blockRow.length; k++) {
    const left = width * checkRange('column index', indices[k], 0, cols / width - 1);
    for (let r = 0; r < height; r++) {
      for (let c = 0; c < width; c++, p++) {
        i[p] = height * blockRow[k] + r;
        j[p] = left + c;
        copyEntry(
          scalar.width,
          stored,
          k * strides[0] + r * strides[1] + c * strides[2],
          values,
          p,
        );
      }
    }
  }
  return fromTriplets(rows, cols, i, j, values, scalar);
}

/** Entry (k, c) of the data stands in column c of diagonal `offsets[k]`, if the matrix has room. */
function fromDiagonals(
  rows: number,
  cols: number,
  offsets: Float64Array,
  data: NumpyArray,
  onNote: OnNote,
): CompressedColumns {
  const diagonals = toMatrix(data, onNote);
  if (diagonals.rows !== offsets.length) {
    throw damaged(`${diagonals.rows} diagonals have ${offsets.length} offsets`);
  }
  const scalar = scalarIn(data);
  const { i, j, values } = allocateTriplets(diagonals.rows * diagonals.cols, scalar);
  let p = 0;
  for (const [k, offset] of offsets.entries()) {
    checkRange('offset', offset, -Infinity, Infinity);
    const end = Math.min(cols, diagonals.cols, rows + offset);
    for (let c = Math.max(offset, 0); c < end; c++, p++) {
      i[p] = c - offset;
      j[p] = c;
      copyEntry(scalar.width, diagonals.data, k + c * diagonals.rows, values, p);
    }
  }
  const used = values.subarray(0, scalar.width * p);
  return fromTriplets(rows, cols, i.subarray(0, p), j.subarray(0, p), used, scalar);
}

function allocateTriplets(
  count: number,
  { width }: Scalar,
): { i: Int32Array; j: Int32Array; values: Float64Array } {
  requireMemory(`reading ${count} entries`, 48 * width * count);
  return {
    i: new Int32Array(count),
    j: new Int32Array(count),
    values: new Float64Array(width * count),
  };
}
