// The built package: a worker's threads start from a JavaScript file.
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { createCluster, startWorker } from 'ginv/cluster';
import { Redis } from 'ioredis';
import { geometric, withSingularValues } from '../../support/plain';
import { killAll } from './processes';
import { needing } from '../../support/needs';

export const describeWithRedis = needing('Redis', describe);

const opened = [];

afterAll(async () => {
  for (const close of opened.reverse()) await close();
  await killAll();
});

export function clusterOf(options) {
  const cluster = createCluster(options);
  opened.push(() => cluster.close({ force: true }));
  return cluster;
}

/** A worker in this process. */
export async function workerOf(options) {
  const worker = await startWorker({ concurrency: 1, ...options });
  opened.push(() => worker.close({ force: true }));
  return worker;
}

/** Redis and a queue as an operator sees them. */
export function inspect(url, name = 'default') {
  const redis = new Redis(url, { maxRetriesPerRequest: null }).on('error', () => {});
  const queue = new Queue(name, { connection: redis, prefix: 'ginv', skipMetasUpdate: true });
  queue.on('error', () => {});
  opened.push(() => redis.disconnect());
  const fixed = /:(meta|id|events|marker|stalled|stalled-check)$/;
  /** The keys of jobs and callers. */
  const litter = async () => (await redis.keys(`ginv:${name}:*`)).filter((key) => !fixed.test(key));
  return { redis, queue, litter };
}

export async function until(condition) {
  for (;;) {
    const found = await condition();
    if (found) return found;
    await sleep(10);
  }
}

export const failure = (promise) =>
  promise.then(
    () => Promise.reject(new Error('it did not fail')),
    (error) => error,
  );

/** Starts a job that goes on until it is cancelled, and waits until it runs. */
export async function endlessJob(cluster) {
  const A = withSingularValues(30, 20, geometric(8, 1, 0.1));
  const controller = new AbortController();
  let onReport;
  const nextReport = () => new Promise((resolve) => (onReport = resolve));
  const started = nextReport();
  const { signal } = controller;
  const options = { gap: 0, maxIterations: 2e9, signal, onProgress: (report) => onReport(report) };
  const outcome = failure(cluster.minNormInverse(A, options));
  await Promise.race([started, outcome.then((error) => Promise.reject(error))]);
  return { outcome, nextReport, cancel: () => controller.abort() };
}
