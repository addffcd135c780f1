// The options that callers and workers share. Nothing here may repeat the URL, which holds a password.
import { misuse } from '../../core/errors';
import { checkOptions, type Rule, type Rules, wholeFrom } from '../../core/options';
import type { QueueOptions } from './interface';

export interface Server {
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly username?: string;
  readonly password?: string;
  readonly isSecure: boolean;
}

export interface Settings extends Required<Omit<QueueOptions, 'redis'>> {
  readonly server: Server;
}

/** A job is one value, which both V8 and Redis limit to 512 MiB. */
const MOST_BYTES = 500e6;

export function wholeWithin(least: number, most: number): Rule {
  return {
    expected: `a whole number from ${least} to ${most}`,
    accepts: (value) => wholeFrom(least).accepts(value) && (value as number) <= most,
  };
}

const queueRules: Rules<QueueOptions> = {
  redis: { expected: 'a URL', accepts: () => true },
  queue: {
    expected: 'a name of letters, digits, dots, dashes and underscores',
    accepts: (value) => typeof value === 'string' && /^[\w.-]+$/.test(value),
  },
  maxBytes: wholeWithin(1, MOST_BYTES),
  timeout: wholeFrom(100),
};

/** Checks the shared options, and a side's own by their `rules`. */
export function toSettings<Options extends QueueOptions>(
  options: Options,
  rules: Rules<Omit<Options, keyof QueueOptions>>,
): Settings {
  if (typeof options !== 'object') {
    throw misuse(
      'ERR_OPTION',
      'options',
      '{ redis: URL }',
      options ? `a ${typeof options}` : 'none',
    );
  }
  checkOptions(options, { ...queueRules, ...rules } as Rules<Options>);
  const { redis, queue = 'default', maxBytes = 2 ** 27, timeout = 10_000 } = options;
  return { server: toServer(redis), queue, maxBytes, timeout };
}

function toServer(redis: unknown): Server {
  const server = typeof redis === 'string' ? parseUrl(redis) : undefined;
  if (server) return server;
  const expected = 'redis://[[user]:password@]host[:port][/database] or rediss://…';
  throw misuse('ERR_OPTION', 'options.redis', expected, redis ? 'something else' : 'none');
}

function parseUrl(text: string): Server | undefined {
  try {
    const { protocol, hostname, port, pathname, search, hash, username, password } = new URL(text);
    const isPlain = hostname !== '' && /^\/?\d*$/.test(pathname) && !search && !hash;
    if (!isPlain || !['redis:', 'rediss:'].includes(protocol)) return undefined;
    return {
      host: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port || 6379),
      db: Number(pathname.slice(1)),
      username: decodeURIComponent(username) || undefined,
      password: decodeURIComponent(password) || undefined,
      isSecure: protocol === 'rediss:',
    };
  } catch {
    return undefined;
  }
}
