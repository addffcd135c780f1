/* eslint-disable @typescript-eslint/no-require-imports -- these two bring the addon to the caller */
import { splitOptions } from '../../async/job-options';
import { checkOptions, flag } from '../../../core/options';
import { CALLS, type CallName, finishCall } from '../../jobs/calls';
import type { RowBlocks } from '../../../solve/stream/blocks';
import type { StreamOptions } from '../../../solve/stream/lstsq-stream';
import type { Cluster, QueueOptions, ShardOptions } from '../interface';
import { loadPeers } from '../redis';
import { toSettings } from '../settings';
import { Client } from './client';
import { toHandle } from './handle';
import { runOrder } from './order';

const streams = (): typeof import('../../async/stream') => require('../../async/stream');
const shards = (): typeof import('./shards') => require('./shards');

/**
 * The library's calls as jobs in a Redis queue, for `startWorker` or `ginv worker` to run. It
 * connects on first use. A job waits for a worker as long as it takes, or as its `signal` allows.
 */
export function createCluster(options: QueueOptions): Cluster {
  const client = new Client(toSettings(options, {}));
  loadPeers();
  const calls = (Object.keys(CALLS) as CallName[]).map((name) => [
    name,
    (...args: unknown[]) => client.accept(() => call(client, name, args)),
  ]);
  const cluster: Cluster = {
    ...Object.fromEntries(calls),
    lstsqStream: (blocks: RowBlocks, how?: StreamOptions) =>
      streams().lstsqStreamOn(cluster, blocks, how),
    lstsqShards: (paths: readonly string[], how?: ShardOptions) =>
      client.accept(() => shards().lstsqShards(client, paths, how)),
    async close(how: { force?: boolean } = {}): Promise<void> {
      checkOptions(how, { force: flag });
      await client.close(how.force ?? false);
    },
  };
  return cluster;
}

async function call(client: Client, name: CallName, given: unknown[]): Promise<unknown> {
  const { operands, resident, hasNoOptions } = CALLS[name];
  const { job, call: options } = splitOptions(given[operands.length], hasNoOptions);
  const args = {
    ...Object.fromEntries(operands.map((operand, k) => [operand, given[k]])),
    options,
  };
  const outcome = await runOrder(client, { kind: 'call', name, args, signal: job.signal });
  return resident ? toHandle(client, resident, outcome) : finishCall(name, outcome.values[0]);
}
