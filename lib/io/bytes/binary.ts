import { endianness } from 'node:os';
import { requireMemory } from '../../core/memory';

/** The constructor of a typed array, standing for a type of stored number. */
export interface NumberType {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer): ArrayLike<number> | ArrayLike<bigint>;
}

/** Told whatever a reader rounds or leaves out. */
export type OnNote = ((note: string) => void) | undefined;

/** Little-endian or big-endian. */
export type ByteOrder = 'LE' | 'BE';

const CHUNK_BYTES = 2 ** 24;
const SWAPS: Record<number, 'swap16' | 'swap32' | 'swap64' | undefined> = {
  2: 'swap16',
  4: 'swap32',
  8: 'swap64',
};

/** Stored numbers as doubles. `bytes` holds a whole number of them, at any alignment. */
export function decodeNumbers(
  bytes: Uint8Array,
  Type: NumberType,
  byteOrder: ByteOrder,
  onNote?: OnNote,
): Float64Array {
  const count = bytes.length / Type.BYTES_PER_ELEMENT;
  requireMemory(`reading ${count} numbers`, 2 * bytes.length + 8 * count);
  const { buffer } = new Uint8Array(bytes);
  const swap = SWAPS[Type.BYTES_PER_ELEMENT];
  if (swap && byteOrder !== endianness()) Buffer.from(buffer)[swap]();
  const stored = new Type(buffer);
  if (stored instanceof Float64Array) return stored;
  if (typeof stored[0] === 'number') return new Float64Array(stored as ArrayLike<number>);

  const doubles = new Float64Array(count);
  let isRounded = false;
  for (let k = 0; k < count; k++) {
    doubles[k] = Number(stored[k]);
    isRounded ||= Math.abs(doubles[k]) >= 2 ** 53 && BigInt(doubles[k]) !== stored[k];
  }
  if (isRounded) onNote?.('integers beyond 2^53 were rounded to the nearest double');
  return doubles;
}

/** The array's bytes in little-endian order, in pieces that may share its storage. */
export function encodeNumbers(numbers: Float64Array | Int32Array | Uint32Array): Buffer[] {
  const { buffer, byteOffset, byteLength, BYTES_PER_ELEMENT } = numbers;
  const swap = endianness() === 'LE' ? undefined : SWAPS[BYTES_PER_ELEMENT];
  const pieces: Buffer[] = [];
  for (let start = 0; start < byteLength; start += CHUNK_BYTES) {
    const piece = Buffer.from(
      buffer,
      byteOffset + start,
      Math.min(CHUNK_BYTES, byteLength - start),
    );
    pieces.push(swap ? Buffer.from(piece)[swap]() : piece);
  }
  return pieces;
}

export function totalLength(pieces: readonly Buffer[]): number {
  return pieces.reduce((sum, piece) => sum + piece.length, 0);
}

export function readUint32(bytes: Buffer, position: number, byteOrder: ByteOrder): number {
  return byteOrder === 'LE' ? bytes.readUInt32LE(position) : bytes.readUInt32BE(position);
}
