import { constants } from 'node:buffer';
import { REAL, type Scalar } from './complex/scalar';
import { GinvError } from './errors';
import { getLimits } from './limits';

/** LAPACK and the index arrays count in 32 bits. */
export const MAX_INDEX = 2 ** 31 - 1;

/** The bytes that one call may need. */
export function memoryLimit(): number {
  return getLimits().memory;
}

function tooLarge(what: string, bytes: number, reason: string, cause?: unknown): GinvError {
  const gigabytes = (bytes / 1e9).toPrecision(3);
  return new GinvError('ERR_TOO_LARGE', `${what} needs ${gigabytes} GB, ${reason}`, { cause });
}

/** Refuses work that cannot fit, before the system would kill the process for it. */
export function requireMemory(what: string, bytes: number): void {
  if (bytes > memoryLimit()) {
    const limit = (memoryLimit() / 1e9).toPrecision(3);
    throw tooLarge(what, bytes, `more than the ${limit} GB of the limit 'memory'`);
  }
}

/** For work whose size shows only as it goes: `run` gives nothing once `bytes` are too few. */
export function withinMemory<Result>(
  what: string,
  run: (bytes: number) => Result | undefined,
): Result {
  const result = run(memoryLimit());
  if (result !== undefined) return result;
  throw new GinvError('ERR_TOO_LARGE', `${what} would fill in beyond the limit 'memory'`);
}

/** Refuses `copies` dense arrays of this shape when they cannot exist. */
export function requireDenseRoom(
  rows: number,
  cols: number,
  copies = 1,
  scalar: Scalar = REAL,
): void {
  const entries = scalar.width * rows * cols;
  if (entries < 1e6) return;
  const what = `a dense ${rows}×${cols} matrix`;
  if (entries > Math.min(MAX_INDEX, constants.MAX_LENGTH)) {
    throw tooLarge(what, 8 * entries, 'more than one array can hold');
  }
  requireMemory(copies > 1 ? `work on ${what}` : what, 8 * entries * copies);
}

/** Zeroed storage for a dense matrix, or `ERR_TOO_LARGE`. */
export function allocateDense(rows: number, cols: number, scalar: Scalar = REAL): Float64Array {
  requireDenseRoom(rows, cols, 1, scalar);
  const length = scalar.width * rows * cols;
  try {
    return new Float64Array(length);
  } catch (cause) {
    throw tooLarge(`a dense ${rows}×${cols} matrix`, 8 * length, 'which is not free', cause);
  }
}

/** Refuses a sparse matrix of so many stored entries when it cannot exist. */
export function requireSparseRoom(entries: number): void {
  const what = `a sparse matrix of ${entries} entries`;
  if (entries > MAX_INDEX) throw tooLarge(what, 12 * entries, 'more than one array can hold');
  requireMemory(what, 12 * entries);
}
