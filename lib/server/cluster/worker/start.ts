/* eslint-disable @typescript-eslint/no-require-imports -- a caller needs no addon and no threads */
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { callback, checkOptions, flag, text, wholeFrom } from '../../../core/options';
import { availableCpus } from '../../../kernels/runtime/cpus';
import type { ClusterWorker, WorkerOptions } from '../interface';
import {
  breakWhenSilent,
  connect,
  createRedis,
  enderOf,
  loadPeers,
  PREFIX,
  redisError,
} from '../redis';
import { type Settings, toSettings, wholeWithin } from '../settings';
import { toAccess } from './data-folder';
import { processJob, type Workplace } from './processor';

const rules = {
  data: text,
  allowWrite: flag,
  concurrency: wholeWithin(1, 1024),
  lockDuration: wholeFrom(100),
  retries: wholeFrom(0),
  onError: callback,
};

/** Jobs that others put in the queue may not ask to be removed. */
const FOREIGN_JOBS_KEPT = { count: 100 };

/**
 * Runs the jobs of a queue in this process's threads until it is closed. It rejects if Redis does
 * not answer now; if Redis goes away later, it tells `onError` and waits for it to come back.
 */
export async function startWorker(options: WorkerOptions): Promise<ClusterWorker> {
  const settings = toSettings(options, rules);
  const { concurrency = availableCpus(), lockDuration = 30_000, retries = 2 } = options;
  const access = toAccess(options.data, options.allowWrite);
  const { Worker } = loadPeers().bullmq;
  // A worker that cannot compute must fail now, rather than fail every job that it takes.
  require('../../../kernels/runtime/runtime');
  const threads = new (require('./threads') as typeof import('./threads')).Threads();
  const onError: Workplace['onError'] = (error) => options.onError?.(error);
  const onSilence = (reason: string): void => onError(redisError(settings.server, reason));
  const connections = [0, 1].map(() => breakWhenSilent(createRedis(settings), settings, onSilence));
  const disconnect = enderOf(connections);
  await Promise.all(connections.map((each) => connect(each, settings))).catch((error) => {
    disconnect();
    throw error;
  });
  const [connection, redis] = connections;

  const leaving = new AbortController();
  const place = {
    ...settings,
    redis,
    threads,
    access,
    retries,
    lockDuration,
    leaving: leaving.signal,
    onError,
  };
  const name = `${hostname()}-${process.pid}`;
  const worker = new Worker(settings.queue, (job) => processJob(job, place), {
    connection,
    prefix: PREFIX,
    name,
    concurrency,
    lockDuration,
    skipLockRenewal: true,
    stalledInterval: Math.ceil(lockDuration / 4),
    // The processor counts these itself, to tell the caller.
    maxStalledCount: Number.MAX_SAFE_INTEGER,
    runRetryDelay: 1000,
    removeOnComplete: FOREIGN_JOBS_KEPT,
    removeOnFail: FOREIGN_JOBS_KEPT,
  });
  reportTroubles(worker, connection, place);

  async function end(): Promise<void> {
    leaving.abort();
    await worker.close(true);
    disconnect();
    await threads.close();
  }
  await whileAnswering(connection, settings, worker.waitUntilReady()).catch(async (reason) => {
    await end();
    throw redisError(settings.server, reason);
  });

  let closing: Promise<void> | undefined;
  return {
    name,
    async close(how = {}): Promise<void> {
      checkOptions(how, { force: flag });
      // Pausing waits for the jobs, and for Redis to record them.
      closing ??= whileAnswering(connection, settings, worker.pause()).then(end, end);
      if (how.force) leaving.abort();
      await closing;
    },
  };
}

/** An outage is told once, not at each attempt to reconnect. */
function reportTroubles(worker: Worker, redis: Redis, { server, onError }: Workplace): void {
  let isAway = false;
  redis.on('ready', () => (isAway = false));
  worker.on('error', (reason) => {
    if (isAway) return;
    isAway = redis.status !== 'ready';
    onError(redisError(server, reason));
  });
}

/** Waits for `work`, which would wait for ever on a Redis that is gone. */
async function whileAnswering(
  redis: Redis,
  { timeout }: Settings,
  work: Promise<unknown>,
): Promise<void> {
  const done = new AbortController();
  const pause = (ms: number): Promise<void> => sleep(ms, undefined, { signal: done.signal });
  // In turns, since the answer may be there already if this process was too busy to read it.
  async function silence(): Promise<void> {
    for (let turn = 0; turn < 4; turn++) await pause(timeout / 4);
  }
  async function watch(): Promise<never> {
    while (redis.status === 'ready' && (await Promise.race([redis.ping(), silence()]))) {
      await pause(1000);
    }
    throw new Error('no answer');
  }
  await Promise.race([work, watch()]).finally(() => done.abort());
}
