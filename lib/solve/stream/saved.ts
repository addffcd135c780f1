// The stored form of an accumulator, version 1. Its fields are described in docs/files.md.
import { constants } from 'node:buffer';
import { endianness } from 'node:os';
import { isIndex } from '../../core/checks';
import { describe, GinvError, misuse } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { MAX_INDEX } from '../../core/memory';

const FORMAT = 'ginv-lstsq';
const VERSION = 1;

/** An accumulator's state as plain data, fit for `JSON.stringify`. Later releases will read it. */
export interface SavedLstsq {
  readonly format: typeof FORMAT;
  readonly version: number;
  readonly rows: number;
  readonly cols: number;
  readonly rightHandSides: number;
  /** Whether b came as a vector, so that x is one. */
  readonly isVector: boolean;
  /** The upper triangle of the R of [A B], by columns: little-endian doubles in base 64. */
  readonly triangle: string;
}

export interface State extends Omit<SavedLstsq, 'format' | 'version' | 'triangle'> {
  readonly R: Matrix;
}

const packedBytes = (order: number): number => 4 * order * (order + 1);

export function toSaved({ R, ...shape }: State): SavedLstsq {
  if ((packedBytes(R.cols) / 3) * 4 > constants.MAX_STRING_LENGTH) {
    throw new GinvError('ERR_TOO_LARGE', `a state of ${R.cols} columns does not fit in a string`);
  }
  const packed = new Float64Array(packedBytes(R.cols) / 8);
  for (let j = 0; j < R.cols; j++) packed.set(R.column(j).subarray(0, j + 1), packedBytes(j) / 8);
  const triangle = littleEndian(Buffer.from(packed.buffer)).toString('base64');
  return { format: FORMAT, version: VERSION, ...shape, triangle };
}

export function fromSaved(name: string, saved: unknown): State {
  const given = (saved ?? {}) as SavedLstsq;
  const { format, version, rows, cols, rightHandSides, isVector, triangle } = given;
  if (format !== FORMAT)
    throw misuse('ERR_TYPE', name, 'an accumulator or its saved state', describe(saved));
  if (version !== VERSION) {
    throw misuse('ERR_UNSUPPORTED', `${name}.version`, `${VERSION}`, describe(version));
  }
  const damaged = (field: keyof SavedLstsq): GinvError =>
    new GinvError('ERR_PARSE', `${name}.${field}: the saved state is damaged`);
  if (!Number.isSafeInteger(rows) || rows < 0) throw damaged('rows');
  if (!isIndex(cols, MAX_INDEX)) throw damaged('cols');
  if (!isIndex(rightHandSides, MAX_INDEX)) throw damaged('rightHandSides');
  if (typeof isVector !== 'boolean' || (isVector && rightHandSides !== 1))
    throw damaged('isVector');

  const order = cols + rightHandSides;
  const bytes = typeof triangle === 'string' ? Buffer.from(triangle, 'base64') : undefined;
  if (bytes?.length !== packedBytes(order)) throw damaged('triangle');
  const packed = new Float64Array(new Uint8Array(littleEndian(bytes)).buffer);
  if (!packed.every(Number.isFinite)) throw damaged('triangle');
  const R = new Matrix(order, order);
  for (let j = 0; j < order; j++) {
    R.column(j).set(packed.subarray(packedBytes(j) / 8, packedBytes(j + 1) / 8));
  }
  return { rows, cols, rightHandSides, isVector, R };
}

function littleEndian(bytes: Buffer): Buffer {
  return endianness() === 'LE' ? bytes : bytes.swap64();
}
