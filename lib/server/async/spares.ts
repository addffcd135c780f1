// Buffers that carry copies of inputs to a worker, and come back for the next job. Fresh memory has
// to be faulted in, which would be most of what a job costs the caller's thread.

const LEAST_BYTES = 2 ** 16;
const MOST_BYTES = 2 ** 24;
const MOST_BYTES_KEPT = 2 ** 25;

/** The oldest first. */
const spares: ArrayBuffer[] = [];
let bytesKept = 0;

/** A buffer of at least this size and any contents, if one of that size is worth getting back. */
export function borrowSpare(bytes: number): ArrayBuffer | undefined {
  if (bytes < LEAST_BYTES || bytes > MOST_BYTES) return undefined;
  const size = 2 ** Math.ceil(Math.log2(bytes));
  const k = spares.map((spare) => spare.byteLength).lastIndexOf(size);
  if (k < 0) return Buffer.allocUnsafeSlow(size).buffer as ArrayBuffer;
  bytesKept -= size;
  return spares.splice(k, 1)[0];
}

export function returnSpare(buffer: ArrayBuffer): void {
  spares.push(buffer);
  bytesKept += buffer.byteLength;
  while (bytesKept > MOST_BYTES_KEPT) bytesKept -= spares.splice(0, 1)[0].byteLength;
}
