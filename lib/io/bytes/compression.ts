import { constants, gzipSync, inflateRawSync, inflateSync } from 'node:zlib';
import { GinvError } from '../../core/errors';
import { unpackedLimit, unpacksTooFar } from './allowance';

const MAX_BYTES = 2 ** 31 - 1;

/** Unpacks zlib data that is declared to hold `size` bytes. */
export function unpack(packed: Buffer, size: number): Buffer {
  if (size > unpackedLimit(packed.length)) throw unpacksTooFar(packed.length);
  if (size > MAX_BYTES) {
    throw new GinvError('ERR_TOO_LARGE', 'cannot read a compressed variable of more than 2 GiB');
  }
  try {
    // One chunk that holds it all saves joining them.
    return inflateSync(packed, { maxOutputLength: size, chunkSize: size + constants.Z_MIN_CHUNK });
  } catch (cause) {
    const isLong = (cause as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
    throw damaged(isLong ? new Error('longer than declared') : cause);
  }
}

/** The first few kilobytes of deflated data, unpacked. A zip archive's is raw: it has no header. */
export function unpackStart(packed: Buffer, form: 'zlib' | 'raw' = 'zlib'): Buffer {
  const inflate = (bytes: number): Buffer =>
    (form === 'raw' ? inflateRawSync : inflateSync)(packed.subarray(0, bytes), {
      finishFlush: constants.Z_SYNC_FLUSH,
    });
  try {
    // Zeros grow a thousandfold, so a little is tried first.
    const start = inflate(256);
    return start.length >= 2 ** 13 || packed.length <= 256 ? start : inflate(2048);
  } catch (cause) {
    throw damaged(cause);
  }
}

/** A gzip file may have many members, so each chunk is packed by itself. */
export function* gzipChunks(chunks: Iterable<string | Uint8Array>): Iterable<Buffer> {
  for (const chunk of chunks) if (chunk.length > 0) yield gzipSync(chunk);
}

function damaged(cause: unknown): GinvError {
  const message = `the compressed data is damaged or cut short (${(cause as Error).message})`;
  return new GinvError('ERR_PARSE', message, { cause });
}
