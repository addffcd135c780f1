// The ways in which a caller may hold the same numbers, and the ways in which those may go bad.
import { types } from 'node:util';
import { ComplexMatrix, ComplexSparseMatrix, Matrix, SparseMatrix } from '../../lib';

const HOLDERS = {
  own: (Type, { length }) => new Type(length),
  view: (Type, { length }) => new Type(length + 5).fill(-77).subarray(3, 3 + length),
  shared: (Type, { byteLength }) => new Type(new SharedArrayBuffer(byteLength + 8), 8),
  resizable: (Type, { byteLength }) =>
    new Type(new ArrayBuffer(byteLength + 8, { maxByteLength: byteLength + 64 }), 8),
};
export const STORAGES = Object.keys(HOLDERS);
export const LAYOUTS = ['dense', 'sparse', 'rows'];

const CLASSES = [Matrix, SparseMatrix, ComplexMatrix, ComplexSparseMatrix];
const isMatrix = (value) => CLASSES.some((Class) => value instanceof Class);
export const isRecord = (value) => value?.constructor === Object;

/** A copy of an argument, with its matrices in this layout and its numbers in this storage. */
export function held(value, layout, storage) {
  const again = (part) => held(part, layout, storage);
  if (types.isTypedArray(value)) {
    const copy = HOLDERS[storage](value.constructor, value);
    copy.set(value);
    return copy;
  }
  if (Array.isArray(value)) return value.map(again);
  if (isRecord(value)) {
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, again(part)]));
  }
  if (!isMatrix(value)) return value;
  const [Dense, Sparse] = CLASSES.slice(value.scalar ? 2 : 0);
  if (layout === 'sparse' || value instanceof Sparse) {
    const { rows, cols, colPtr, rowIndex, values } = Sparse.from(value);
    return new Sparse(rows, cols, again(colPtr), again(rowIndex), again(values));
  }
  // Empty rows could not say that they are complex.
  if (layout === 'rows' && value.rows > 0 && !(value.scalar && value.cols === 0))
    return value.toArray();
  return new Dense(value.rows, value.cols, again(value.data));
}

/** Every [owner, key] under an argument list, down to the arrays of a matrix. */
export function placesIn(owner) {
  const isOpen = (part) =>
    isMatrix(part) || (isRecord(part) && !Object.isFrozen(part)) || Array.isArray(part);
  const keys = Array.isArray(owner) ? Object.keys(owner).slice(0, 9) : Object.keys(owner);
  return keys.flatMap((key) => [[owner, key], ...(isOpen(owner[key]) ? placesIn(owner[key]) : [])]);
}

export const arraysIn = (args) =>
  placesIn(args)
    .map(([owner, key]) => owner[key])
    .filter(types.isTypedArray);

/** All that a call could have changed, with the bytes on either side of each view. */
export function fingerprint(args) {
  const show = (value) =>
    types.isTypedArray(value)
      ? Buffer.from(value.buffer.byteLength ? value.buffer : []).toString('latin1')
      : typeof value === 'object' || typeof value === 'function' || String(value);
  return placesIn(args)
    .map(([owner, key]) => `${key} ${show(owner[key])}`)
    .join();
}

/** Takes an array's memory away, as far as its kind of buffer allows. */
export function detach(array) {
  const { buffer } = array;
  if (types.isSharedArrayBuffer(buffer) || buffer.byteLength === 0) return;
  if (buffer.resizable) buffer.resize(8);
  else structuredClone(buffer, { transfer: [buffer] });
}

const overwrite = (value) => (array) => array.length > 0 && array.fill(value);
const setLast = (value) => (array) => (array[array.length - 1] = value);

export const DAMAGE = {
  detach,
  zeros: overwrite(0),
  NaNs: overwrite(NaN),
  negative: overwrite(-5),
  huge: overwrite(2 ** 31 - 1),
  reversed: (array) => array.length > 0 && array.reverse(),
  oneNaN: setLast(NaN),
  oneInfinity: setLast(-Infinity),
  oneLargest: setLast(Number.MAX_VALUE),
  oneSmallest: setLast(Number.MIN_VALUE),
  oneFar: setLast(2 ** 30),
};

/** What may come in the place of any argument, option or field. */
export const JUNK = [
  ...[undefined, null, true, '', 'text', '2', 3n, Symbol('junk')].map((value) => () => value),
  ...[0, 1, 2, 40, -1, 0.5, NaN, Infinity, -Infinity].map((value) => () => value),
  ...[5e-324, 1e-300, 1e300, 2 ** 31 - 2, 2 ** 31, 2 ** 53].map((value) => () => value),
  () => () => 1,
  () => ({}),
  () => Object.create(null),
  () => [],
  () => [[]],
  () => [[1, 2], [3]],
  () => [[[1]]],
  () => [1, 'a'],
  () => [null],
  () => new Array(3),
  () => [{ re: 1, im: 1 }],
  () => new BigInt64Array(2),
  () => new Float32Array(3),
  () => new Int32Array(2),
  () => new Float64Array(1),
  () => new DataView(new ArrayBuffer(8)),
  () => new Map(),
  () => ({ length: 2 }),
  () => ({ rows: 2, cols: 2, data: [1] }),
  () => ({ rows: 1, cols: 1, colPtr: [0, 1] }),
  () => ({ isSparseMatrix: true }),
  () => ({ toArray: () => 5, size: () => undefined }),
  () => Object.create(Matrix.prototype),
  () => Object.create(SparseMatrix.prototype),
  () => Object.create(ComplexMatrix.prototype),
  () => ({ rows: 1, cols: 1, data: [1], scalar: { width: 2 } }),
  () => new ComplexMatrix(1, 1, [1, 2]),
  () => ComplexSparseMatrix.fromTriplets(2, 2, [0], [1], [1, 2]),
  () => new Matrix(0, 3),
  () => Matrix.identity(2),
  () => SparseMatrix.from([[0, 1, 2]]),
];
