import { GinvError } from '../../core/errors';
import { getLimits } from '../../core/limits';
import { requireHeap } from './heap';

/** Twice what describing and loading one variable takes of the heap. */
const BYTES_PER_VARIABLE = 2048;
/** A and b may each be as large as the limits allow. */
const LARGEST_PARTS = 2;

/** The most that `packedBytes` of compressed data may unpack to. */
export function unpackedLimit(packedBytes: number): number {
  const { memory, unpackedBytes, unpackedRatio } = getLimits();
  return Math.floor(Math.min(Math.max(unpackedBytes, unpackedRatio * packedBytes), memory / 4));
}

/** The error for data that passes `limit`, which is `times` the {@link unpackedLimit}. */
export function unpacksTooFar(packedBytes: number, times = 1): GinvError {
  const limit = unpackedLimit(packedBytes);
  const isMemory = limit === Math.floor(getLimits().memory / 4);
  const names = isMemory ? "'memory'" : "'unpackedBytes' or 'unpackedRatio'";
  const growth = `${packedBytes} compressed bytes unpack to more than ${times * limit}`;
  return new GinvError('ERR_TOO_LARGE', `${growth}; if that is meant, raise the limit ${names}`);
}

/** What the parts of one file may cost together, so that many small bombs do not make a large one. */
export class Allowance {
  private unpacked = 0;
  private variables = 0;

  /** `fileBytes` is the size on disk, before any unpacking. */
  constructor(private readonly fileBytes: number) {}

  /** Call it before unpacking a part to `bytes`. */
  unpack(bytes: number): void {
    const limit = unpackedLimit(this.fileBytes);
    if (bytes > limit) throw unpacksTooFar(this.fileBytes);
    if (this.unpacked + bytes > LARGEST_PARTS * limit) {
      throw unpacksTooFar(this.fileBytes, LARGEST_PARTS);
    }
    this.unpacked += bytes;
  }

  /** Call it before describing `count` more variables, fields or cells. A full heap is fatal. */
  describe(count: number): void {
    const total = this.variables + count;
    requireHeap(
      total * BYTES_PER_VARIABLE,
      () => `${total} variables, fields and cells are too many`,
    );
    this.variables = total;
  }
}
