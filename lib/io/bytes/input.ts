/* eslint-disable @typescript-eslint/no-require-imports -- import() would make reading async */

import { constants } from 'node:buffer';
import { GinvError } from '../../core/errors';
import { requireMemory } from '../../core/memory';

/** The most that a format which is not read by chunks may hold. */
const MAX_WHOLE = Math.min(constants.MAX_LENGTH, 2 ** 32);

/** Bytes that arrive in chunks and are read once. A chunk is valid until the next is asked for. */
export class Input implements Iterable<Buffer> {
  private ahead: Buffer = Buffer.alloc(0);
  private bytesRead = 0;
  private readonly chunks: Iterator<Buffer>;

  /**
   * @param size The length of the file, as far as that is known before it is read.
   * @param packed What these bytes are unpacked from.
   */
  constructor(
    chunks: Iterable<Buffer>,
    public size?: number,
    private readonly packed?: Input,
  ) {
    this.chunks = chunks[Symbol.iterator]();
  }

  /** How much of the file has been read, as it is stored. */
  get storedBytes(): number {
    return (this.packed ?? this).bytesRead;
  }

  /** The first `count` bytes or all that there are, which are left to be read. */
  peek(count: number): Buffer {
    while (this.ahead.length < count) {
      const chunk = this.pull();
      if (!chunk) {
        this.size = this.ahead.length;
        break;
      }
      this.ahead = Buffer.concat([this.ahead, chunk]);
    }
    return this.ahead.subarray(0, count);
  }

  *[Symbol.iterator](): Iterator<Buffer> {
    try {
      if (this.ahead.length > 0) yield this.ahead;
      for (let chunk = this.pull(); chunk; chunk = this.pull()) yield chunk;
    } finally {
      this.close();
    }
  }

  readAll(): Buffer {
    let bytes = allocate(this.size ?? 0);
    let length = 0;
    for (const chunk of this) {
      const needed = length + chunk.length;
      if (needed > bytes.length) {
        const larger = allocate(Math.max(needed, Math.min(2 * length, MAX_WHOLE)));
        bytes.copy(larger, 0, 0, length);
        bytes = larger;
      }
      length += chunk.copy(bytes, length);
    }
    return bytes.subarray(0, length);
  }

  close(): void {
    this.chunks.return?.();
    this.packed?.close();
  }

  private pull(): Buffer | undefined {
    const { done, value } = this.chunks.next();
    if (done) return undefined;
    this.bytesRead += value.length;
    return value;
  }
}

function allocate(size: number): Buffer {
  requireMemory('reading the file whole', size);
  try {
    if (size > MAX_WHOLE) throw new RangeError(`${size} bytes`);
    return Buffer.alloc(size);
  } catch (cause) {
    const reason = size > MAX_WHOLE ? 'and may hold 4 GiB' : 'and the memory for it is not free';
    throw new GinvError('ERR_TOO_LARGE', `this format is read whole, ${reason}`, { cause });
  }
}

/** `reopen` gives the stored bytes again, where that can be done. */
export function unpacked(stored: Input, reopen?: () => Iterable<Buffer>): Input {
  const [first, second] = stored.peek(2);
  if (first !== 0x1f || second !== 0x8b) return stored;
  const { gunzip } = require('./gunzip') as typeof import('./gunzip');
  return new Input(gunzip(stored, stored.size, reopen), undefined, stored);
}
