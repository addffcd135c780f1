import { toDoubles } from '../checks';
import { misuse } from '../errors';
import type { MatrixLike, VectorLike } from '../matrix';
import {
  checkColumns,
  compress,
  type CompressedColumns,
  expandInto,
  fromTriplets,
  placeOf,
  type SparseMatrix,
  toSparseMatrix,
} from '../sparse-matrix';
import {
  ComplexMatrix,
  type ComplexMatrixLike,
  type ComplexVectorLike,
  interleave,
  isComplexStorage,
  listsComplex,
  toComplexMatrix,
} from './matrix';
import { COMPLEX, type Complex, type Scalar } from './scalar';

/**
 * A sparse complex matrix in compressed columns, like `SparseMatrix`. Stored entry p has its real
 * part at `values[2 * p]` and its imaginary part next to it.
 */
export class ComplexSparseMatrix implements CompressedColumns {
  readonly rows: number;
  readonly cols: number;
  readonly colPtr: Int32Array;
  readonly rowIndex: Int32Array;
  readonly values: Float64Array;
  /** Tells it from a real matrix, also in a copy of its fields. */
  readonly scalar: Scalar = COMPLEX;

  /** The arrays are checked and used as they are, not copied. */
  constructor(
    rows: number,
    cols: number,
    colPtr: Int32Array,
    rowIndex: Int32Array,
    values: Float64Array,
  ) {
    this.rows = rows;
    this.cols = cols;
    this.colPtr = colPtr;
    this.rowIndex = rowIndex;
    this.values = values;
    checkColumns(this);
  }

  /**
   * Entry (i[k], j[k]) is values[2k] + i·values[2k + 1], or values[k] in a list that holds
   * `{ re, im }`. Duplicates add, and zeros are not stored.
   */
  static fromTriplets(
    rows: number,
    cols: number,
    i: VectorLike,
    j: VectorLike,
    values: VectorLike | ComplexVectorLike,
  ): ComplexSparseMatrix {
    const entries = listsComplex(values)
      ? toComplexMatrix('values', values).data
      : toDoubles('values', values);
    if (entries.length % 2 === 1) {
      throw misuse(
        'ERR_SHAPE',
        'values',
        'two numbers for each entry',
        `${entries.length} numbers`,
      );
    }
    return toComplexSparseMatrix(fromTriplets(rows, cols, i, j, entries, COMPLEX));
  }

  /** A sparse copy of any matrix, real or complex. */
  static from(source: ComplexMatrixLike | MatrixLike): ComplexSparseMatrix {
    if (!('colPtr' in Object(source))) {
      return toComplexSparseMatrix(compress(toComplexMatrix('matrix', source)));
    }
    const given = source as unknown as CompressedColumns;
    const { rows, cols, colPtr, rowIndex, values } = toAnySparseMatrix(given);
    const entries = isComplexStorage(given) ? values.slice() : interleave(values);
    return new ComplexSparseMatrix(rows, cols, colPtr.slice(), rowIndex.slice(), entries);
  }

  /** The number of stored entries. */
  get nnz(): number {
    return this.rowIndex.length;
  }

  /** Entry (i, j), counted from 0. */
  get(i: number, j: number): Complex {
    const p = placeOf(this, i, j);
    return p < 0 ? { re: 0, im: 0 } : { re: this.values[2 * p], im: this.values[2 * p + 1] };
  }

  /** A dense copy. */
  toDense(): ComplexMatrix {
    return expandInto(toComplexSparseMatrix(this), new ComplexMatrix(this.rows, this.cols));
  }
}

function toComplexSparseMatrix(A: CompressedColumns): ComplexSparseMatrix {
  return new ComplexSparseMatrix(A.rows, A.cols, A.colPtr, A.rowIndex, A.values);
}

/** Checks any compressed columns and gives them the class of their scalar, without copying. */
export function toAnySparseMatrix(A: CompressedColumns): SparseMatrix | ComplexSparseMatrix {
  return isComplexStorage(A) ? toComplexSparseMatrix(A) : toSparseMatrix(A);
}
