import * as fs from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { GinvError } from '../../core/errors';
import { Input, unpacked } from './input';

/** The path that stands for standard input. */
const STANDARD_INPUT = '-';

/** Small enough to stay in the processor's cache while it is parsed. */
const CHUNK_BYTES = 2 ** 18;
/** A small file gets a small buffer, though not so small as to crawl if the file grows. */
const LEAST_CHUNK_BYTES = 2 ** 11;
const LONGEST_PAUSE_MS = 20;

/** A whole file as it is stored. */
export function readBytes(path: string): Buffer {
  const size = fileSize(path);
  return new Input(fileChunks(path, size), size).readAll();
}

/** The bytes of a file, a pipe or standard input, unpacked if they are gzipped. */
export function openInput(path: string): Input {
  const size = fileSize(path);
  const canReopen = size !== undefined && path !== STANDARD_INPUT;
  const reopen = canReopen ? () => fileChunks(path, size) : undefined;
  return unpacked(new Input(fileChunks(path, size), size), reopen);
}

/** What errors and notes call a file. */
export function nameOf(path: string): string {
  return path === STANDARD_INPUT ? 'standard input' : path;
}

/** Undefined for a pipe, or whatever else does not know its length. */
function fileSize(path: string): number | undefined {
  return withFileErrors('read', () => {
    const stats = path === STANDARD_INPUT ? fs.fstatSync(0) : fs.statSync(path);
    // Pipes are welcome, but a device such as /dev/zero may never end.
    if (path !== STANDARD_INPUT && stats.isCharacterDevice()) {
      throw new GinvError('ERR_FILE', 'cannot read it: it is a device, not a file');
    }
    return stats.isFile() && stats.size > 0 ? stats.size : undefined;
  });
}

/** The bytes of a file, a pipe or standard input. Each chunk overwrites the one before. */
function* fileChunks(path: string, size = Infinity): Iterable<Buffer> {
  const isOurs = path !== STANDARD_INPUT;
  const descriptor = isOurs ? withFileErrors('read', () => fs.openSync(path, 'r')) : 0;
  try {
    const buffer = Buffer.allocUnsafe(Math.min(Math.max(size, LEAST_CHUNK_BYTES), CHUNK_BYTES));
    for (;;) {
      const length = withFileErrors('read', () => readWaiting(descriptor, buffer));
      if (length === 0) return;
      yield buffer.subarray(0, length);
    }
  } finally {
    if (isOurs) fs.closeSync(descriptor);
  }
}

/** Standard input may have been left non-blocking, and Node has no call that waits on it. */
function readWaiting(descriptor: number, buffer: Buffer): number {
  for (let pause = 0.05; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    try {
      return fs.readSync(descriptor, buffer);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== 'EAGAIN' && code !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

export function withFileErrors<Result>(verb: 'read' | 'write', work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    throw fileError(verb, cause);
  }
}

/** An error of the system as `ERR_FILE`, and any other as it is. */
export function fileError(verb: 'read' | 'write', cause: unknown): unknown {
  const { code, errno } = cause as NodeJS.ErrnoException;
  if (errno === undefined) return cause;
  const reason = getSystemErrorMap().get(errno)?.[1] ?? code;
  return new GinvError('ERR_FILE', `cannot ${verb} it: ${reason}`, { cause });
}
