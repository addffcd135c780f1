// Strings and objects live on the engine's heap, which ends the process when it is full.
import { GinvError } from '../../core/errors';
import { memoryLimit } from '../../core/memory';

/** Any heap has room for this much, so a small file need not load `node:v8` to ask. */
const ALWAYS_FITS = 2 ** 24;
/** A string may be an eighth of this, and an array a 32nd, however large the heap is. */
const MOST_AT_ONCE = 2 ** 32;

let heapBytes: number | undefined;

function heapLimit(): number {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it is slow to load
  const { getHeapStatistics } = require('node:v8') as typeof import('node:v8');
  return getHeapStatistics().heap_size_limit;
}

export function fitsHeap(bytes: number): boolean {
  return bytes <= memoryLimit() && (bytes <= ALWAYS_FITS || bytes <= (heapBytes ??= heapLimit()));
}

/** Refuses what would take `bytes` of the heap. `complaint` says what is too long or too many. */
export function requireHeap(bytes: number, complaint: () => string): void {
  if (fitsHeap(bytes)) return;
  const limit = bytes > memoryLimit() ? "the limit 'memory'" : "Node's --max-old-space-size";
  throw new GinvError('ERR_TOO_LARGE', `${complaint()}; if that is meant, raise ${limit}`);
}

/** The same for one string or one array. */
export function requireHeapAtOnce(bytes: number, complaint: () => string): void {
  requireHeap(bytes, complaint);
  if (bytes > MOST_AT_ONCE) throw new GinvError('ERR_TOO_LARGE', `${complaint()}, on any machine`);
}
