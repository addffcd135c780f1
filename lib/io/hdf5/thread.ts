// HDF5 starts asynchronously, and on a damaged file it may loop or corrupt its memory. On a thread
// of its own it can be waited for by a synchronous call, and stopped.

import { GinvError } from '../../core/errors';
import { AwaitedThread, type Reply } from '../bytes/awaited-thread';
import { damaged } from '../variable';
import type { Operations, Request } from './protocol';

const START_MS = 60_000;
const IDLE_MS = 1000;
/** An answer may take this long, and a millisecond more for each `BYTES_PER_MS` that it involves. */
const PATIENCE_MS = 10_000;
const BYTES_PER_MS = 2000;
/** For HDF5's own code and caches. */
const BASE_MEMORY = 2 ** 27;

class Thread {
  /** The file that is open. */
  file?: Buffer;
  private readonly thread = new AwaitedThread('hdf5/worker.js');
  private readonly idle = setTimeout(() => this.stop(), IDLE_MS).unref();

  constructor() {
    const reply = this.wait(START_MS);
    if ('error' in reply) throw new GinvError('ERR_NATIVE', `HDF5 did not start: ${reply.error}`);
  }

  ask(request: Request, bytes: number, transfer: ArrayBuffer[] = []): unknown {
    this.thread.send(request, transfer);
    const reply = this.wait(PATIENCE_MS + bytes / BYTES_PER_MS);
    if ('error' in reply) throw damaged(`HDF5: ${reply.error}`);
    return reply.value;
  }

  private wait(milliseconds: number): Reply {
    const reply = this.thread.wait(milliseconds);
    if ('error' in reply) this.stop();
    else this.idle.refresh();
    return reply;
  }

  private stop(): void {
    if (current === this) current = undefined;
    clearTimeout(this.idle);
    this.thread.stop();
  }
}

let current: Thread | undefined;

/** Runs one operation on the HDF5 file in `file`. It may unpack `bytes` of data. */
export function ask<Name extends keyof Operations>(
  file: Buffer,
  operation: Name,
  args: Parameters<Operations[Name]>,
  bytes = 0,
): ReturnType<Operations[Name]> {
  const thread = (current ??= new Thread());
  const memory = BASE_MEMORY + 4 * bytes;
  if (thread.file !== file) {
    const copy = new Uint8Array(file);
    thread.ask({ operation: 'open', args: [copy], memory }, file.length, [copy.buffer]);
    thread.file = file;
  }
  const value = thread.ask({ operation, args, memory }, file.length + bytes);
  return value as ReturnType<Operations[Name]>;
}
