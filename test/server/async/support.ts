// The built package: a worker thread starts from a JavaScript file.
import { Worker } from 'node:worker_threads';
import * as pooled from 'ginv/async';

export { pooled };

const pools = [];

afterEach(async () => {
  jest.restoreAllMocks();
  await Promise.all(pools.splice(0).map((pool) => pool.close({ force: true })));
});

/** A pool that is closed when the test ends. */
export function poolOf(options) {
  pools.push(pooled.createPool(options));
  return pools.at(-1);
}

/** The threads that start from now on. Each is greeted with one message. */
export function watchWorkers() {
  return jest.spyOn(Worker.prototype, 'postMessage').mock.contexts;
}

/** Starts a job that goes on until it is cancelled, and waits until it runs. */
export async function endlessJob(pool, A) {
  const controller = new AbortController();
  let onProgress;
  const started = new Promise((resolve) => (onProgress = resolve));
  const options = { gap: 0, maxIterations: 2e9, signal: controller.signal, onProgress };
  const outcome = pool.minNormInverse(A, options).catch((error) => error);
  await started;
  return { outcome, cancel: (reason?) => controller.abort(reason) };
}
