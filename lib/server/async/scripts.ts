// Scripts in a pool. Any worker may take a call, and loads the folders when it first does.
import { STANDARD_STREAMS, toFolders } from '../../scripts/input';
import type { PooledScripts } from './interface';
import { runJob } from './job';
import { splitOptions } from './job-options';
import type { ScriptOrder } from './messages';
import type { Scheduler } from './scheduler';

let lastId = 0;

export async function loadScriptsOn(
  scheduler: Scheduler,
  given: string | readonly string[] = [],
): Promise<PooledScripts> {
  const place = { kind: 'script', id: ++lastId, folders: toFolders(given) } as const;

  async function ask(
    method: ScriptOrder['method'],
    args: object,
    all: unknown = {},
  ): Promise<unknown> {
    const { job, call } = splitOptions(all);
    // A worker's own streams would hold the text back until the script had ended.
    const { onOutput = STANDARD_STREAMS.onOutput, onErrorOutput = STANDARD_STREAMS.onErrorOutput } =
      Object(call);
    const options = typeof call === 'object' ? { ...call, onOutput, onErrorOutput } : call;
    const order = { ...place, method };
    return runJob(scheduler, {
      ...job,
      order,
      args: { ...args, options },
      adopt: (result) => result,
    });
  }

  await ask('load', {});
  return {
    // As an object, since a list of lists would travel as a matrix.
    call: (name: string, args: unknown = [], options?: unknown) =>
      ask(
        'call',
        { name, args: Array.isArray(args) ? { ...args, length: args.length } : String(args) },
        options,
      ),
    run: (source: string, variables?: object, options?: unknown) =>
      ask('run', { source, variables }, options),
  } as PooledScripts;
}
