// NumPy's "NPY format". The header is the text of a Python dictionary, and the data follows it:
//
//     \x93NUMPY   major   minor   length of header   {'descr': '<f8', 'fortran_order': …, 'shape': …}

import { endianness } from 'node:os';
import { type DenseMatrix, matrixOf } from '../../core/block';
import { COMPLEX, copyEntry, REAL, type Scalar } from '../../core/complex/scalar';
import { describe, GinvError, misuse } from '../../core/errors';
import { requireDenseRoom } from '../../core/memory';
import { type ByteOrder, decodeNumbers, type NumberType, type OnNote } from '../bytes/binary';
import { toText } from '../mat/text';
import { checkShape } from '../triplets';
import { damaged, toShape, type Variable } from '../variable';
import { decodeLongDoubles, fromHalf } from './floats';

const MAX_HEADER_BYTES = 2 ** 16;
const TILE = 64;

const NUMBER_TYPES = new Map<string, NumberType>([
  ['b1', Uint8Array],
  ['i1', Int8Array],
  ['u1', Uint8Array],
  ['i2', Int16Array],
  ['u2', Uint16Array],
  ['i4', Int32Array],
  ['u4', Uint32Array],
  ['i8', BigInt64Array],
  ['u8', BigUint64Array],
  ['f2', Uint16Array],
  ['f4', Float32Array],
  ['f8', Float64Array],
]);

const KINDS: Record<string, string | undefined> = {
  O: 'pickled Python objects, which are never loaded',
  S: 'text',
  U: 'text',
  M: 'dates',
  m: 'durations',
  V: 'a structured array',
};

/** NumPy's type, as in `<f8`. */
interface Dtype {
  readonly byteOrder: ByteOrder;
  readonly letter: string;
  readonly size: number;
}

export interface NumpyArray {
  readonly dtype: Dtype;
  readonly shape: number[];
  readonly isFortran: boolean;
  readonly data: Buffer;
}

export function listNpy(bytes: Buffer): Variable[] {
  return [{ name: '', kind: 'a matrix', read: (onNote) => toMatrix(parseNpy(bytes), onNote) }];
}

/** What the array in a .npy file is, from as much of its `start` as is at hand. */
export function kindOf(start: Buffer): string {
  return KINDS[dtypeOf(start.toString('latin1', 0, 4096)).letter] ?? 'a matrix';
}

export function parseNpy(bytes: Buffer): NumpyArray {
  if (bytes.length < 12 || bytes.toString('latin1', 0, 6) !== '\x93NUMPY') {
    throw damaged('it lacks the header of a .npy file');
  }
  const version = bytes[6];
  if (version < 1 || version > 3) {
    throw misuse('ERR_UNSUPPORTED', '.npy version', '1, 2 or 3', `${version}`);
  }
  const start = version === 1 ? 10 : 12;
  const end = start + bytes.readUIntLE(8, start - 8);
  if (end > bytes.length) throw damaged('it ends within its header');
  const header = bytes.toString('latin1', start, Math.min(end, MAX_HEADER_BYTES));
  const dtype = dtypeOf(header);
  if (dtype.letter === 'V') throw notNumeric(dtype);
  const order = /['"]fortran_order['"] *: *(True|False)/.exec(header)?.[1];
  // Python 2 marks long integers with an L.
  const tuple = /['"]shape['"] *: *\(([\d, L]{0,1024})\)/.exec(header)?.[1];
  if (order === undefined || tuple === undefined) throw damaged('its header lacks shape or order');
  const shape = (tuple.match(/\d+/g) ?? []).map(Number);
  return { dtype, shape, isFortran: order === 'True', data: bytes.subarray(end) };
}

function dtypeOf(header: string): Dtype {
  const descr = /['"]descr['"] *: *(?:[[(]|['"]([<>|=]?)([a-zA-Z])(\d*))/.exec(header);
  if (!descr) throw damaged('its header lacks the type of the data');
  const [, order, letter = 'V', size] = descr;
  const byteOrder = order === '<' ? 'LE' : order === '>' ? 'BE' : endianness();
  return { byteOrder, letter, size: Number(size) };
}

function notNumeric({ letter, size }: Dtype): GinvError {
  const got = KINDS[letter] ?? `the type ${describe(letter + size)}`;
  return new GinvError('ERR_UNSUPPORTED', `expected a numeric array, got ${got}`);
}

export const scalarIn = ({ dtype }: NumpyArray): Scalar => (dtype.letter === 'c' ? COMPLEX : REAL);

export function asIndices(array: NumpyArray): NumpyArray {
  if (scalarIn(array) === REAL) return array;
  throw damaged('indices or sizes are complex numbers');
}

export const numbersOf = (array: NumpyArray): Float64Array => entriesIn(asIndices(array));

/** The entries of an array of any shape, in the order stored. */
export function entriesIn(array: NumpyArray, onNote?: OnNote): Float64Array {
  const { dtype, shape, data } = array;
  // A complex number is two of the floats of half its size.
  const { byteOrder, letter, size } =
    dtype.letter === 'c' ? { ...dtype, letter: 'f', size: dtype.size / 2 } : dtype;
  const Type = NUMBER_TYPES.get(letter + size);
  if (!Type && !(letter === 'f' && (size === 12 || size === 16))) throw notNumeric(dtype);
  const length = shape.reduce((product, extent) => product * extent, dtype.size);
  if (!(length <= data.length)) {
    throw damaged(
      `the shape (${shape.join(', ')}) needs ${length} bytes, and ${data.length} follow`,
    );
  }
  if (length < data.length) onNote?.(`skipped ${data.length - length} bytes after the first array`);
  requireDenseRoom(length / size, 1);

  const bytes = data.subarray(0, length);
  if (!Type) {
    onNote?.('long doubles were rounded to the nearest double');
    return decodeLongDoubles(bytes, size, byteOrder);
  }
  const numbers = decodeNumbers(bytes, Type, byteOrder, onNote);
  if (letter === 'b') return numbers.map(Math.sign);
  return letter === 'f' && size === 2 ? numbers.map(fromHalf) : numbers;
}

/** A vector becomes a column, and a scalar a 1×1 matrix. */
export function toMatrix(array: NumpyArray, onNote?: OnNote): DenseMatrix {
  const [first = 1, second = 1, ...further] = array.shape;
  const [rows, cols] = toShape([first, second, ...further]);
  const [values, scalar] = [entriesIn(array, onNote), scalarIn(array)];
  const { width } = scalar;
  checkShape(rows, cols, values.length / width);
  if (array.isFortran || rows <= 1 || cols <= 1) return matrixOf(scalar, rows, cols, values);

  requireDenseRoom(rows, cols, 3, scalar);
  const matrix = matrixOf(scalar, rows, cols);
  const { data } = matrix;
  // A band of rows at a time stays in the cache.
  for (let top = 0; top < rows; top += TILE) {
    const bottom = Math.min(top + TILE, rows);
    for (let j = 0; j < cols; j++) {
      if (width === 1) for (let i = top; i < bottom; i++) data[i + j * rows] = values[i * cols + j];
      else
        for (let i = top; i < bottom; i++) copyEntry(2, values, i * cols + j, data, i + j * rows);
    }
  }
  return matrix;
}

/** The one string in an array of bytes or of Unicode. */
export function textOf({ dtype, shape, data }: NumpyArray): string {
  if (!'SU'.includes(dtype.letter) || shape.some((extent) => extent !== 1)) {
    throw new GinvError('ERR_UNSUPPORTED', 'expected one string, got an array');
  }
  const isBytes = dtype.letter === 'S';
  if (data.length !== (isBytes ? 1 : 4) * dtype.size) throw damaged('a string has the wrong size');
  const codes = decodeNumbers(data, isBytes ? Uint8Array : Uint32Array, dtype.byteOrder);
  const text = toText(codes.subarray(0, codes.findLastIndex((code) => code !== 0) + 1));
  return isBytes ? Buffer.from(text, 'latin1').toString() : text;
}
