import { holdsComplex } from '../../core/complex/scalar';
import { densified } from '../../core/operand';
import { encodeNumbers } from '../bytes/binary';
import { asMatrix, type Writable } from '../write/writable';

const PREFIX_BYTES = 10;
const ALIGNMENT = 64;

/** M as a .npy file of doubles in Fortran order. A sparse matrix is spelt out. */
export function denseChunks(M: Writable): Buffer[] {
  const A = densified(asMatrix(M));
  const shape = 'rows' in M ? [A.rows, A.cols] : [A.rows];
  return arrayChunks(holdsComplex(A) ? '<c16' : '<f8', shape, encodeNumbers(A.data));
}

/** A .npy file of version 1. `descr` is NumPy's name for the type of `data`. */
export function arrayChunks(descr: string, shape: number[], data: Buffer[]): Buffer[] {
  const tuple = `(${shape.join(', ')}${shape.length === 1 ? ',' : ''})`;
  const order = shape.length > 1 ? 'True' : 'False';
  const fields = `{'descr': '${descr}', 'fortran_order': ${order}, 'shape': ${tuple}, }`;
  const length = ALIGNMENT * Math.ceil((PREFIX_BYTES + fields.length + 1) / ALIGNMENT);
  const header = Buffer.from(`${`\x93NUMPY\x01\0\0\0${fields}`.padEnd(length - 1)}\n`, 'latin1');
  header.writeUInt16LE(length - PREFIX_BYTES, 8);
  return [header, ...data];
}
