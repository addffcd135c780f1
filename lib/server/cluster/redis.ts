/* eslint-disable @typescript-eslint/no-require-imports -- the peers are optional */
import { isIP } from 'node:net';
import type { Redis, RedisOptions } from 'ioredis';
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
export function createRedis(
  { server: { isSecure, ...server } }: Settings,
  options: Pick<RedisOptions, 'retryStrategy'> = {},
): Redis {
  const redis = new (loadPeers().ioredis.Redis)({
    ...server,
    tls: isSecure ? { servername: isIP(server.host) ? undefined : server.host } : undefined,
    protocol: 2,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: (attempt) => Math.min(50 * attempt, 1000),
    disconnectTimeout: 100,
    ...options,
  });
  // Unheard, each failed attempt would be printed.
  return redis.on('error', () => {});
}

/** What a command that is still being sent may take beyond the timeout. */
const SLOWEST_BYTES_PER_MILLISECOND = 1000;

/**
 * Breaks the connection whenever commands wait on it and nothing comes for `timeout`, so that it is
 * made anew. A firewall that forgets a connection drops its packets and tells neither end.
 */
export function breakWhenSilent(
  redis: Redis,
  { timeout }: Settings,
  onSilence?: (reason: string) => void,
): Redis {
  return redis.on('connect', () => {
    const { stream } = redis;
    // In turns, since the answer may be there already if this process was too busy to read it.
    const turn = timeout / 4;
    let [silence, heard] = [0, 0];
    const timer = setInterval(() => {
      const isWaiting = redis.commandQueue.length > 0 && stream.bytesRead === heard;
      silence = isWaiting ? silence + turn : 0;
      heard = stream.bytesRead;
      if (silence <= timeout + stream.writableLength / SLOWEST_BYTES_PER_MILLISECOND) return;
      onSilence?.(`no answer in ${timeout} ms`);
      stream.destroy();
    }, turn).unref();
    stream.once('close', () => clearInterval(timer));
  });
}

const ATTEMPTS_ASIDE = 3;

/**
 * Sends on a new connection, after all that was sent on `main`. It is for what ioredis cannot send
 * again well: a command so large that Redis hangs up on it, which would be repeated for ever, and a
 * transaction of scripts that Redis may have forgotten.
 */
export async function sendAside(
  main: Redis,
  settings: Settings,
  send: (redis: Redis) => Promise<unknown>,
): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    await main.ping();
    const redis = breakWhenSilent(createRedis(settings, { retryStrategy: () => null }), settings);
    try {
      await connect(redis, settings);
      return void (await send(redis));
    } catch (reason) {
      if (attempt === ATTEMPTS_ASIDE || Object(reason).name === 'ReplyError') throw reason;
    } finally {
      redis.disconnect();
    }
  }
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
