// Between full storage, sparse storage and triplets.
import { matrixOf } from '../../core/block';
import { complexAt } from '../../core/complex/arithmetic';
import { ComplexMatrix } from '../../core/complex/matrix';
import { type Complex, scalarOf, widthOf } from '../../core/complex/scalar';
import { describe, misuse } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { MAX_INDEX } from '../../core/memory';
import { isSparse, type Operand } from '../../core/operand';
import { SparseMatrix } from '../../core/sparse-matrix';
import { once, outputs, type Outputs } from '../outputs';
import { refuseMore } from '../surplus';
import {
  type Numeric,
  type NumericMatrix,
  type OrComplex,
  toFull,
  toNumeric,
  toNumericFull,
  toResult,
  type Value,
} from '../values';
import { nnz, type Shape, toShape, toSize } from './dimensions';
import {
  asSparse,
  build,
  buildSparse,
  copyOf,
  forEachEntry,
  isScalar,
  kindOf,
  putEntry,
  putInto,
  shapedLike,
  storedCount,
} from './entries';
import { maskedLike } from './masks';
import { checkSubscripts } from '../indexing/subscripts';

/** A sparse copy of A; an m×n matrix of zeros; or the sum of the entries v at (i, j). */
export function sparse<Given extends Numeric>(A: Given): OrComplex<Given, SparseMatrix>;
export function sparse(m: Value, n: Value): SparseMatrix;
export function sparse<Given extends Numeric>(
  i: Value,
  j: Value,
  v: Given,
): OrComplex<Given, SparseMatrix>;
export function sparse<Given extends Numeric>(
  i: Value,
  j: Value,
  v: Given,
  m: Value,
  n: Value,
  nzmax?: Value,
): OrComplex<Given, SparseMatrix>;
export function sparse(...given: unknown[]): NumericMatrix {
  if (given.length === 1) {
    const A = toNumeric('A', given[0]);
    return toResult(isSparse(A) ? copyOf(A) : maskedLike(kindOf(A), asSparse(A)));
  }
  if (given.length === 2) return buildSparse(...toShape(given), 0, () => {});
  if (![3, 5, 6].includes(given.length)) {
    throw misuse('ERR_TYPE', 'sparse', '1, 2, 3, 5 or 6 arguments', `${given.length}`);
  }
  const [i, j] = ['i', 'j'].map((name, k) => toFull(name, given[k]).data);
  const v = toNumericFull('v', given[2]);
  const lengths = [i.length, j.length, storedCount(v)];
  const count = lengths.find((length) => length !== 1) ?? 1;
  if (lengths.some((length) => length !== 1 && length !== count)) {
    const got = `${lengths[0]}, ${lengths[1]} and ${lengths[2]} entries`;
    throw misuse('ERR_SHAPE', 'i, j and v', 'equally many entries, or a scalar', got);
  }
  const [rows, cols] =
    given.length === 3
      ? [checkSubscripts('i', i, MAX_INDEX), checkSubscripts('j', j, MAX_INDEX)]
      : toShape(given.slice(3, 5));
  checkSubscripts('i', i, rows);
  checkSubscripts('j', j, cols);
  const at = (list: Float64Array, k: number): number => list[list.length === 1 ? 0 : k];
  const [width, step] = [widthOf(v), isScalar(v) ? 0 : 1];
  const S = build({ isSparse: true, scalar: scalarOf(v) }, rows, cols, count, (put) => {
    for (let k = 0; k < count; k++)
      putEntry(put, at(i, k) - 1, at(j, k) - 1, complexAt(width, v.data, step * k));
  });
  return toResult(S);
}

/** A sparse identity matrix. */
export function speye(...shape: Shape): SparseMatrix {
  const [rows, cols] = toShape(shape);
  const count = Math.min(rows, cols);
  return buildSparse(rows, cols, count, (put) => {
    for (let k = 0; k < count; k++) put(k, k, 1);
  });
}

/** A full copy of A. A number stays a number. */
export function full(A: number): number;
export function full(A: Exclude<Value, number>): Matrix;
export function full(A: Value): Matrix | number;
export function full(A: Numeric): Matrix | ComplexMatrix | number | Complex;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function full(A: Value): Matrix | number;
export function full(A: Numeric): unknown {
  refuseMore('full', arguments, 1);
  const matrix = toNumeric('A', A);
  return shapedLike(
    [A],
    isSparse(matrix) ? maskedLike(kindOf(matrix), matrix.toDense()) : copyOf(matrix),
  );
}

/** `k = find(A)` or `[i, j, v] = find(A)`: the nonzeros by columns, or the first or last `n`. */
export function find(
  A: Numeric,
  n?: Value,
  direction: 'first' | 'last' = 'first',
): Outputs<Matrix, [i: Matrix, j: Matrix, v: Matrix]> {
  refuseMore('find', arguments, 3);
  if (direction !== 'first' && direction !== 'last') {
    throw misuse('ERR_OPTION', 'direction', "'first' or 'last'", describe(direction));
  }
  const matrix = toNumeric('A', A);
  const [kind, total] = [kindOf(matrix), nnz(matrix)];
  const count = n === undefined ? total : Math.min(total, toSize('n', n));
  const k = listFor(matrix, count);
  const v = matrixOf(scalarOf(matrix), k.rows, k.cols);
  const put = putInto(v);
  let place = direction === 'last' ? count - total : 0;
  forEachEntry(matrix, (i, j, re, im) => {
    if ((re === 0 && im === 0) || place++ < 0 || place > count) return;
    k.data[place - 1] = i + j * matrix.rows + 1;
    put(place - 1, 0, re, im);
  });
  const derived = (index: (offset: number) => number): Matrix =>
    new Matrix(
      k.rows,
      k.cols,
      k.data.map((linear) => index(linear - 1) + 1),
    );
  const triplets = once(() => [
    derived((offset) => offset % matrix.rows),
    derived((offset) => Math.floor(offset / matrix.rows)),
    maskedLike(kind, toResult<NumericMatrix>(v)),
  ]);
  return outputs(k, 3, triplets);
}

/** A row for a row, and otherwise a column; but 0×0 for `[]` and for the number 0. */
function listFor(A: Operand, count: number): Matrix {
  if (count === 0 && (isScalar(A) || A.rows + A.cols === 0)) return new Matrix(0, 0);
  return A.rows === 1 ? new Matrix(1, count) : new Matrix(count, 1);
}
