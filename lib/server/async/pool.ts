import { checkOptions, flag, type Rules, wholeFrom } from '../../core/options';
import { CALLS, type CallName, finishCall } from '../jobs/calls';
import { availableCpus } from '../../kernels/runtime/cpus';
import type { RowBlocks } from '../../solve/stream/blocks';
import type { StreamOptions } from '../../solve/stream/lstsq-stream';
import { admitted, release, toHandle } from './handle';
import type { Calls, Pool, PoolCalls, PoolOptions } from './interface';
import { runJob } from './job';
import { splitOptions } from './job-options';
import { Scheduler } from './scheduler';
import { loadScriptsOn } from './scripts';

const MOST_WORKERS = 1024;

const rules: Rules<PoolOptions> = {
  workers: {
    expected: `a whole number from 1 to ${MOST_WORKERS}`,
    accepts: (value) => wholeFrom(1).accepts(value) && (value as number) <= MOST_WORKERS,
  },
  maxQueue: {
    expected: 'a whole number, 0 or more, or Infinity',
    accepts: (value) => value === Infinity || wholeFrom(0).accepts(value),
  },
};

/** A pool of worker threads of one's own, with all the calls of `ginv/async` as its methods. */
export function createPool(options: PoolOptions = {}): Pool {
  checkOptions(options, rules);
  const scheduler = new Scheduler(options.workers ?? availableCpus(), options.maxQueue ?? Infinity);
  return {
    ...callsOn(() => scheduler),
    workers: scheduler.workers,
    get running(): number {
      return scheduler.running;
    },
    get queued(): number {
      return scheduler.queued;
    },
    async close(how = {}): Promise<void> {
      checkOptions(how, { force: flag });
      await scheduler.close(how.force ?? false);
    },
  };
}

let usual: Scheduler | undefined;

/** The calls of the default pool, which starts on first use. */
export const defaultCalls: PoolCalls = callsOn(
  () => (usual ??= new Scheduler(availableCpus(), Infinity)),
);

function callsOn(scheduler: () => Scheduler): PoolCalls {
  const named = (name: CallName): unknown =>
    Object.defineProperty((...args: unknown[]) => call(scheduler(), name, args), 'name', {
      value: name,
    });
  const names = Object.keys(CALLS) as CallName[];
  const calls = Object.fromEntries(names.map((name) => [name, named(name)])) as unknown as Calls;
  // A stream cannot be read twice, so a full queue may refuse it only at its start.
  const lstsqAccumulator: Calls['lstsqAccumulator'] = async (...args) => {
    const accumulator = await calls.lstsqAccumulator(...args);
    admitted.add(accumulator);
    return accumulator;
  };
  const lstsqStream = (blocks: RowBlocks, options?: StreamOptions): Promise<unknown> =>
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- it brings the addon to this thread
    (require('./stream') as typeof import('./stream')).lstsqStreamOn(
      { lstsqAccumulator },
      blocks,
      options,
    );
  const loadScripts: PoolCalls['loadScripts'] = (folders) => loadScriptsOn(scheduler(), folders);
  return { ...calls, lstsqStream: lstsqStream as Calls['lstsqStream'], loadScripts };
}

let lastId = 0;

async function call(scheduler: Scheduler, name: CallName, given: unknown[]): Promise<unknown> {
  const { operands, resident, hasNoOptions, file } = CALLS[name];
  const options = splitOptions(given[operands.length], hasNoOptions);
  const id = ++lastId;
  return runJob(scheduler, {
    ...options.job,
    order: { kind: 'call', call: name, id },
    args: { ...byName(operands, given), options: options.call },
    isChange: file === 'write',
    adopt(result, { thread, isWanted, bytes }) {
      const address = { scheduler, thread, id };
      if (!isWanted) return resident && release(address);
      if (!resident) return finishCall(name, result);
      return toHandle(result as object, resident, address, bytes);
    },
  });
}

/** Apart from `call`, whose closures would otherwise hold the inputs until the job ends. */
function byName(names: readonly string[], values: unknown[]): Record<string, unknown> {
  return Object.fromEntries(names.map((name, k) => [name, values[k]]));
}
