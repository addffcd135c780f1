// JSON with the bytes of its typed arrays after it, as they are:
//
//     0 │ the length of the JSON, 4 bytes │ the JSON │ array │ array │ …
//
// No JSON begins with a zero byte, so one place in Redis can hold either.

/** Values on their way: JSON, or a frame. */
export type Encoded = string | Uint8Array;

const HEADER_BYTES = 5;

export function toFrame(json: string, arrays: readonly Uint8Array[]): Uint8Array {
  const start = HEADER_BYTES + Buffer.byteLength(json);
  const frame = Buffer.allocUnsafeSlow(arrays.reduce((size, { length }) => size + length, start));
  frame[0] = 0;
  frame.writeUInt32LE(frame.write(json, HEADER_BYTES), 1);
  arrays.reduce((offset, array) => (frame.set(array, offset), offset + array.length), start);
  return frame;
}

export function fromFrame(frame: Uint8Array): { json: string; arrays: Buffer } {
  const bytes = asBuffer(frame);
  const start = HEADER_BYTES + bytes.readUInt32LE(1);
  return { json: bytes.toString('utf8', HEADER_BYTES, start), arrays: bytes.subarray(start) };
}

export function asBuffer({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer {
  return byteLength > 0 ? Buffer.from(buffer, byteOffset, byteLength) : Buffer.of();
}

/** ioredis would send any other array of bytes as a list of digits. */
export function toRedis(encoded: Encoded): string | Buffer {
  return typeof encoded === 'string' ? encoded : asBuffer(encoded);
}

export function fromRedis(bytes: Buffer): Encoded {
  return bytes[0] === 0 ? bytes : bytes.toString();
}

/** What to move between threads with it. A view on part of a buffer has to be copied. */
export function buffersOf(encoded: Encoded): ArrayBuffer[] {
  const isWhole = typeof encoded !== 'string' && encoded.byteLength === encoded.buffer.byteLength;
  return isWhole ? [encoded.buffer as ArrayBuffer] : [];
}
