// What a pool's worker needs from the addon.
import { native } from '../addon';

const { markPoolJob } = native;
let beforeKernel: (() => void) | undefined;

// Loading this module puts the hook before every kernel of this thread.
for (const kernels of [native, native.complex])
  for (const [name, kernel] of Object.entries(kernels)) {
    Reflect.set(kernels, name, (...args: unknown[]): unknown => {
      beforeKernel?.();
      return kernel(...args);
    });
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
