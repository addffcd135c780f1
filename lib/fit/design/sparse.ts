// The few operations on sparse matrices that indicator columns need.
import { GinvError } from '../../core/errors';
import { memoryLimit } from '../../core/memory';
import { type CompressedColumns, SparseMatrix } from '../../core/sparse-matrix';
import { addSparse, multiplySparse } from '../../kernels/sparse/algebra';

/** A sparse vector. Entries with one index add up. */
export type Entries = readonly (readonly [index: number, value: number])[];

export function fromEntries(rows: number, columns: readonly Entries[]): SparseMatrix {
  const [I, J, values]: number[][] = [[], [], []];
  columns.forEach((entries, j) => {
    for (const [i, value] of entries) {
      I.push(i);
      J.push(j);
      values.push(value);
    }
  });
  return SparseMatrix.fromTriplets(rows, columns.length, I, J, values);
}

export function entriesIn({ colPtr, rowIndex, values }: CompressedColumns, j: number): Entries {
  const first = colPtr[j];
  return Array.from(rowIndex.subarray(first, colPtr[j + 1]), (i, k) => [i, values[first + k]]);
}

/** The identity's columns at these places. For −1 the column is zero. */
export function selection(rows: number, places: readonly number[]): SparseMatrix {
  return fromEntries(
    rows,
    places.map((i) => (i < 0 ? [] : [[i, 1]])),
  );
}

/** A square matrix with zero rows and columns added. */
export function enlarged(A: CompressedColumns, order: number): CompressedColumns {
  const colPtr = new Int32Array(order + 1).fill(A.colPtr[A.cols]);
  colPtr.set(A.colPtr);
  return { rows: order, cols: order, colPtr, rowIndex: A.rowIndex, values: A.values };
}

export function productOf(A: CompressedColumns, B: CompressedColumns): CompressedColumns {
  return multiplySparse(A, B, 0, mostEntries()) ?? refuse();
}

export function sumOf(A: CompressedColumns, B: CompressedColumns): CompressedColumns {
  return addSparse(A, B, new Float64Array(B.cols).fill(1), mostEntries()) ?? refuse();
}

/** An entry takes 12 bytes, in the operands, the result and its copy. */
const mostEntries = (): number => memoryLimit() / 48;

function refuse(): never {
  const message = "the categories cross in more ways than fit within the limit 'memory'";
  throw new GinvError('ERR_TOO_LARGE', message);
}
