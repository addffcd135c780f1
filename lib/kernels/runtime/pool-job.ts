// What a pool's worker needs from the addon.
import { getHeapStatistics } from 'node:v8';
import { native } from '../addon';

const { handleBytes, markPoolJob } = native;
let beforeKernel: (() => void) | undefined;

// Loading this module puts the hook before every kernel of this thread.
for (const kernels of [native, native.complex])
  for (const [name, kernel] of Object.entries(kernels)) {
    Reflect.set(kernels, name, (...args: unknown[]): unknown => {
      beforeKernel?.();
      return kernel(...args);
    });
  }

/** What this thread holds in typed arrays and in native objects, uncollected garbage included. */
export function heldBytes(): number {
  return getHeapStatistics().external_memory + handleBytes();
}

/** Runs `work` as one of several jobs that share the CPUs. `check` may throw to end it early. */
export function asPoolJob<Result>(work: () => Result, check?: () => void): Result {
  markPoolJob(true);
  beforeKernel = check;
  try {
    return work();
  } finally {
    beforeKernel = undefined;
    markPoolJob(false);
  }
}
