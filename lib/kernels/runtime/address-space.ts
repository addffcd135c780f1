// OpenBLAS starts its threads as it loads, and each maps a buffer of 128 MB. Under `ulimit -v` one
// that cannot tries again for ever, so their number has to be settled first.
import { cpus } from 'node:os';
import { GinvError } from '../../core/errors';
import { readSystemFile } from './cpus';

/** The libraries, and the buffer of the calling thread. */
const FOR_ONE_THREAD = 2e8;
/** A buffer, a stack, and a heap of the C library's. */
const FOR_EACH_FURTHER = 2.2e8;

/** The bytes that `ulimit -v` and `ulimit -d` still allow; infinite where that is not known. */
function freeAddressSpace(): number {
  const limits = readSystemFile('/', 'proc/self/limits');
  const left = (limit: RegExp, used: RegExp): number => {
    const most = limit.exec(limits)?.[1];
    if (most === undefined) return Infinity;
    return Number(most) - 1024 * Number(used.exec(readSystemFile('/', 'proc/self/status'))?.[1]);
  };
  return Math.min(
    left(/^Max address space +(\d+)/m, /^VmSize:\s*(\d+)/m),
    left(/^Max data size +(\d+)/m, /^VmData:\s*(\d+)/m),
  );
}

export function noAddressSpace(needed: number = FOR_ONE_THREAD): GinvError {
  const megabytes = Math.ceil(needed / 1e6);
  return new GinvError(
    'ERR_TOO_LARGE',
    `the process is out of address space: ginv needs about ${megabytes} MB beyond what Node takes. ` +
      'Raise `ulimit -v` or `ulimit -d`, or set MALLOC_ARENA_MAX=1, with which Node takes less',
  );
}

/** Whether this failure to load comes from the limit. Node's own threads may have taken the room. */
export function isOutOfAddressSpace(failure: unknown): boolean {
  return (
    /failed to map|cannot map|allocate/i.test(String(failure)) && freeAddressSpace() < Infinity
  );
}

/** Runs `load` so that OpenBLAS starts no threads where they would take much of the room. */
export function loadWithinAddressSpace<Loaded>(load: () => Loaded): Loaded | GinvError {
  const free = freeAddressSpace();
  if (free === Infinity || readSystemFile('/', 'proc/self/maps').includes('/ginv.node'))
    return load();
  const forAll = FOR_ONE_THREAD + (cpus().length - 1) * FOR_EACH_FURTHER;
  if (free >= 4 * forAll) return load();
  const given = process.env.OPENBLAS_NUM_THREADS;
  // A Worker's environment is a copy, which OpenBLAS does not see.
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- slow to load, and seldom needed
  const { isMainThread } = require('node:worker_threads') as typeof import('node:worker_threads');
  const needed = isMainThread || given === '1' ? FOR_ONE_THREAD : forAll;
  if (free < needed) return noAddressSpace(needed);
  process.env.OPENBLAS_NUM_THREADS = '1';
  try {
    return load();
  } finally {
    if (given === undefined) delete process.env.OPENBLAS_NUM_THREADS;
    else process.env.OPENBLAS_NUM_THREADS = given;
  }
}
