/* eslint-disable @typescript-eslint/no-require-imports -- the peers are optional */
import { isIP } from 'node:net';
import type { Redis } from 'ioredis';
import { GinvError } from '../../core/errors';
import type { Server, Settings } from './settings';

/** Every key in Redis begins with this and the name of the queue. */
export const PREFIX = 'ginv';

export interface Peers {
  readonly bullmq: typeof import('bullmq');
  readonly ioredis: typeof import('ioredis');
}

export function loadPeers(): Peers {
  try {
    return { bullmq: require('bullmq'), ioredis: require('ioredis') };
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw cause;
    const message = 'a cluster needs BullMQ and ioredis: npm install bullmq ioredis';
    throw new GinvError('ERR_DEPENDENCY', message, { cause });
  }
}

/** A connection for {@link connect}. Once made it mends itself, and commands wait until it has. */
export function createRedis({ server: { isSecure, ...server } }: Settings): Redis {
  const redis = new (loadPeers().ioredis.Redis)({
    ...server,
    tls: isSecure ? { servername: isIP(server.host) ? undefined : server.host } : undefined,
    protocol: 2,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: (attempt) => Math.min(50 * attempt, 1000),
    disconnectTimeout: 100,
  });
  // Unheard, each failed attempt would be printed.
  return redis.on('error', () => {});
}

/**
 * The result ends these connections and their later duplicates for good. BullMQ would reopen its
 * own after a pause, even one that ends after the worker has closed.
 */
export function enderOf(connections: readonly Redis[]): () => void {
  const all = [...connections];
  for (const redis of connections) {
    const duplicate = redis.duplicate.bind(redis);
    redis.duplicate = ((options) =>
      all[all.push(duplicate(options) as Redis) - 1]) as Redis['duplicate'];
  }
  return () => {
    for (const redis of all) {
      redis.connect = async (): Promise<void> => {};
      redis.disconnect();
    }
  };
}

/** The first attempt is the only one, since a wrong address or password does not mend. */
export async function connect(redis: Redis, { server, timeout }: Settings): Promise<void> {
  let fail = (reason: unknown): void => void reason;
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      // The answer may be there already, if this process was too busy to read it.
      let turns = 4;
      timer = setInterval(() => --turns || reject(`no answer in ${timeout} ms`), timeout / turns);
      redis.on('error', (fail = reject));
      redis.connect().then(resolve, reject);
    });
  } catch (reason) {
    redis.disconnect();
    throw redisError(server, reason);
  } finally {
    clearInterval(timer);
    redis.off('error', fail);
  }
}

/** It has no `cause`: the errors of ioredis hold their command, and that of AUTH the password. */
export function redisError(server: Server, reason: unknown): GinvError {
  const { message, code } = Object(reason) as NodeJS.ErrnoException;
  const text = message || code || String(reason);
  const safe = server.password ? text.replaceAll(server.password, '***') : text;
  return new GinvError('ERR_CONNECTION', `Redis at ${server.host}:${server.port}: ${safe}`);
}
