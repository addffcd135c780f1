import { type Command, InvalidArgumentError, Option } from 'commander';
import { GinvError } from '../../core/errors';
import { finish, type Flags, flags, nonNegative, wholeFrom } from '../flags';
import { loadLibrary } from '../library';
import { amountOf } from '../limit-flag';
import { say } from '../terminal';

interface WorkerFlags extends Flags {
  readonly redis?: string;
  readonly queue?: string;
  readonly data?: string;
  readonly allowWrite?: boolean;
  readonly concurrency?: number;
  readonly maxBytes?: number;
  readonly lock?: number;
  readonly retries?: number;
  readonly grace: number;
}

const LONGEST_TIMER = 2 ** 31 - 1;

export function define(command: Command): void {
  command
    .addOption(
      new Option('--redis <url>', 'redis://[[user]:password@]host[:port][/database]').env(
        'GINV_REDIS',
      ),
    )
    .option('--queue <name>', "the queue to take jobs from; 'default' if not given")
    .option('--data <folder>', 'the only folder that jobs may read; none if not given')
    .option('--allow-write', 'let jobs create and replace files in that folder')
    .option('--concurrency <count>', 'jobs at once; one for each CPU if not given', wholeFrom(1))
    .option('--max-bytes <size>', 'the largest job or result; 128MiB if not given', size)
    .option(
      '--lock <seconds>',
      "how long after this worker's death its jobs are free for others; 30 if not given",
      nonNegative,
    )
    .option(
      '--retries <count>',
      'new runs of a job whose worker died; 2 if not given',
      wholeFrom(0),
    )
    .option(
      '--grace <seconds>',
      'after SIGTERM, how long jobs may finish before they go back to the queue',
      nonNegative,
      20,
    )
    .action(work);
  finish(
    command,
    [flags.threads, flags.limit],
    'worker --redis redis://queue.internal:6379',
    'worker --redis redis://queue.internal --data /mnt/shards --concurrency 4',
  );
}

function size(text: string): number {
  const bytes = amountOf(text);
  if (bytes >= 1 && bytes < Infinity) return Math.floor(bytes);
  throw new InvalidArgumentError('Expected an amount such as 500k, 64M or 256MiB.');
}

async function work(options: WorkerFlags): Promise<void> {
  const { redis, queue = 'default', data, allowWrite, concurrency, maxBytes, retries } = options;
  if (!redis) throw new GinvError('ERR_OPTION', 'give the address of Redis: --redis URL');
  loadLibrary(options);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- `worker --help` needs none of it
  const { startWorker } = require('../../server/cluster') as typeof import('../../server/cluster');
  const worker = await startWorker({
    ...{ redis, queue, data, allowWrite, concurrency, maxBytes, retries },
    lockDuration: options.lock && Math.round(1000 * options.lock),
    onError: (error) => say(`ginv: ${error.message} [${error.code}]`),
  });

  const stopped = new Promise<void>((resolve) => {
    let isStopping = false;
    function stop(): void {
      say(isStopping ? 'handing the running jobs back' : 'stopping after the running jobs');
      if (!isStopping) setTimeout(stop, Math.min(1000 * options.grace, LONGEST_TIMER)).unref();
      resolve(worker.close({ force: isStopping }));
      isStopping = true;
    }
    for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, stop);
  });
  const files = data === undefined ? 'no files' : `${allowWrite ? 'writes' : 'reads'} in ${data}`;
  say(`worker ${worker.name} is ready: queue ${queue}, ${files}`);
  await stopped;
  // BullMQ may still be waiting to retry a Redis that is gone.
  process.exit();
}
