// MathWorks, MAT-File Format, "Level 4". Each variable is five 32-bit words, a name and numbers:
//
//     type   rows   cols   is complex   length of name   name\0   real parts   imaginary parts
//
// The decimal digits of the type are: byte order, 0, type of number, and full, text or sparse.

import type { DenseMatrix } from '../../core/block';
import { interleave } from '../../core/complex/matrix';
import { COMPLEX, REAL } from '../../core/complex/scalar';
import { GinvError } from '../../core/errors';
import type { Operand } from '../../core/operand';
import type { CompressedColumns } from '../../core/sparse-matrix';
import type { Allowance } from '../bytes/allowance';
import { decodeNumbers, readUint32 } from '../bytes/binary';
import { fromTriplets } from '../stored-sparse';
import { checkRange, damaged, toFull, type Variable } from '../variable';
import { textRows } from './text';

const HEADER_BYTES = 20;
const NUMBER_TYPES = [Float64Array, Float32Array, Int32Array, Int16Array, Uint16Array, Uint8Array];
const [TEXT, SPARSE] = [1, 2];

export function listLevel4(bytes: Buffer, allowance: Allowance): Variable[] {
  const variables: Variable[] = [];
  for (let position = 0; position < bytes.length;) {
    allowance.describe(1);
    const { variable, end } = readVariable(bytes, position, allowance);
    variables.push(variable);
    position = end;
  }
  return variables;
}

function readVariable(
  bytes: Buffer,
  start: number,
  allowance: Allowance,
): { variable: Variable; end: number } {
  if (start + HEADER_BYTES > bytes.length) throw damaged(`no variable at byte ${start}`);
  const byteOrder = bytes.readUInt32LE(start) < 5000 ? 'LE' : 'BE';
  const [type, rows, cols, complexFlag, nameLength] = [0, 4, 8, 12, 16].map((offset) =>
    readUint32(bytes, start + offset, byteOrder),
  );
  if (type >= 2000 && type < 5000) {
    throw new GinvError('ERR_UNSUPPORTED', `byte ${start}: VAX and Cray numbers cannot be read`);
  }
  const Type = NUMBER_TYPES.at(Math.floor(type / 10) % 100);
  const storage = type % 10;
  if (!Type || type >= 2000 || storage > SPARSE || complexFlag > 1 || nameLength === 0) {
    throw damaged(`no variable at byte ${start}`);
  }

  const data = start + HEADER_BYTES + nameLength;
  const end = data + rows * cols * Type.BYTES_PER_ELEMENT * (1 + complexFlag);
  if (end > bytes.length) throw damaged(`the variable at byte ${start} runs past the end`);
  const name = bytes.subarray(start + HEADER_BYTES, data - 1).toString('latin1', 0, 4096);
  const values = (): Float64Array => decodeNumbers(bytes.subarray(data, end), Type, byteOrder);
  if (storage === TEXT) {
    const text = (): string[] => textRows(rows, cols, values(), allowance);
    return { variable: { name, kind: 'text', text }, end };
  }

  const read = (): Operand => {
    const numbers = values();
    if (storage === SPARSE) return toSparse(toFull(rows, cols * (1 + complexFlag), numbers, REAL));
    if (complexFlag === 0) return toFull(rows, cols, numbers, REAL);
    const entries = interleave(numbers.subarray(0, rows * cols), numbers.subarray(rows * cols));
    return toFull(rows, cols, entries, COMPLEX);
  };
  return { variable: { name, kind: 'a matrix', read }, end };
}

/** A sparse matrix is stored as rows [i, j, real part, imaginary part]; the last gives its size. */
function toSparse(stored: DenseMatrix): CompressedColumns {
  if (![3, 4].includes(stored.cols) || stored.rows === 0)
    throw damaged('a sparse matrix lacks its triplets');
  const [i, j, values] = [0, 1, 2].map((k) => stored.column(k));
  const entries = stored.rows - 1;
  const rows = checkRange('number of rows', i[entries], 0, Infinity);
  const cols = checkRange('number of columns', j[entries], 0, Infinity);
  for (let k = 0; k < entries; k++) {
    i[k] = checkRange('row index', i[k], 1, rows) - 1;
    j[k] = checkRange('column index', j[k], 1, cols) - 1;
  }
  const used = (list: Float64Array): Float64Array => list.subarray(0, entries);
  if (stored.cols === 3) return fromTriplets(rows, cols, used(i), used(j), used(values), REAL);
  const complex = interleave(used(values), used(stored.column(3)));
  return fromTriplets(rows, cols, used(i), used(j), complex, COMPLEX);
}
