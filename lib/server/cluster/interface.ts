import type { GinvError } from '../../core/errors';
import type { Matrix } from '../../core/matrix';
import type { Progress } from '../../core/progress';
import type { DateOrder } from '../../io/columns/interface';
import type { ReadOptions } from '../../io/contents';
import type { LstsqResult } from '../../solve/lstsq';
import type { AccumulatedOptions } from '../../solve/stream/accumulator';
import type { SavedLstsq } from '../../solve/stream/saved';
import type { Calls } from '../async/interface';

/** What callers and workers both take. */
export interface QueueOptions {
  /** `redis://[[user]:password@]host[:port][/database]`, or `rediss://…` for TLS. No default. */
  readonly redis: string;
  /** A worker takes the jobs of one queue, by default `'default'`. */
  readonly queue?: string;
  /** The most that this side sends for one call or takes for one job, once encoded: 2²⁷. */
  readonly maxBytes?: number;
  /** How many milliseconds Redis may be silent before it counts as gone: 10,000. */
  readonly timeout?: number;
}

export interface WorkerOptions extends QueueOptions {
  /** The folder that the paths in jobs are relative to. Without it, no job reaches a file. */
  readonly data?: string;
  /** Lets `writeMatrix` create and replace files under `data`. */
  readonly allowWrite?: boolean;
  /** How many jobs run at once, each in a thread. By default one for each CPU. */
  readonly concurrency?: number;
  /** How many milliseconds this worker may be silent before its jobs go to another: 30,000. */
  readonly lockDuration?: number;
  /** How often a job whose worker died is run again before it fails with `ERR_WORKER_DIED`: 2. */
  readonly retries?: number;
  /** Told of each job that fails, and of each loss of Redis. The worker goes on. */
  readonly onError?: (error: GinvError) => void;
}

/** A running worker, from `startWorker`. */
export interface ClusterWorker {
  /** The host and process, which BullMQ records as a job's `processedBy`. */
  readonly name: string;
  /** Takes no more jobs, and ends when those it has are done or, with `force`, back in the queue. */
  close(options?: { readonly force?: boolean }): Promise<void>;
}

export interface ShardProgress extends Progress {
  /** How many rows have been read, in finished shards and others. */
  readonly rows: number;
}

export interface ShardOptions extends AccumulatedOptions, ReadOptions {
  /** The column that is b, by name or index. Without it, each file must hold its own b. */
  readonly target?: string | number;
  /** The column of weights, by name or index, which is then no part of A. */
  readonly weights?: string | number;
  /** Puts a column of ones before those of A. */
  readonly intercept?: boolean;
  /** With a target: columns to leave out. */
  readonly exclude?: readonly (string | number)[];
  /** With a target: columns that are categories, whatever one shard's rows suggest. */
  readonly categorical?: readonly (string | number)[];
  /** With a target: how dates such as 01/02/03 are meant. */
  readonly dateOrder?: DateOrder;
  /** How many factors one job merges: 8. */
  readonly fanIn?: number;
  readonly signal?: AbortSignal;
  /** `done` and `total` count shards. */
  readonly onProgress?: (progress: ShardProgress) => void;
}

/** What `lstsqShards` gives. */
export interface ShardResult<Solution = Float64Array> extends LstsqResult<Solution> {
  /** How many rows there were. */
  readonly rows: number;
  /** The rows of each shard, in the order of the paths. */
  readonly shardRows: number[];
  /** One for each entry of x, if the shards have headers. */
  readonly columnNames?: string[];
  /** For `lstsqAccumulator`, to add rows or to solve with other options. Where categories give over 1,000 terms, reading it is `ERR_TOO_LARGE`. */
  readonly state: SavedLstsq;
}

/** The calls of a pool, run by the workers of a queue. An idle one does not keep the process alive. */
export interface Cluster extends Calls {
  /** What `lstsq` gives for the rows of all these files, which lie in the workers' data folder. */
  lstsqShards(
    paths: readonly string[],
    options: ShardOptions & { readonly target: string | number },
  ): Promise<ShardResult>;
  lstsqShards(
    paths: readonly string[],
    options?: ShardOptions,
  ): Promise<ShardResult<Float64Array | Matrix>>;
  /** Refuses new calls, and disconnects when the others are done or, with `force`, cancelled. */
  close(options?: { readonly force?: boolean }): Promise<void>;
}
