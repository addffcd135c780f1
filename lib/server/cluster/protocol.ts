// What a job holds, and what comes back. Every `args` and `options` is a list from `encode`.
import { types } from 'node:util';
import { describe, GinvError, misuse } from '../../core/errors';
import { type PackedError, packError, unpackError } from '../jobs/wire';
import { decode, encode } from './encoding';
import type { Encoded } from './frame';

export const FORMAT = 'ginv-job';
/** Version 2 adds frames and weights. A job says 1 if it needs neither, so that any worker takes it. */
const VERSIONS = [1, 2];

/** Whom to answer. Every version keeps this, so that a worker can say that it is too old. */
export interface Sender {
  readonly client: string;
  /** One call, with all the jobs of its tree. */
  readonly ticket: number;
}

export interface Payload extends Sender {
  readonly format: typeof FORMAT;
  readonly version: number;
  /** The caller can read an answer that is a frame. */
  readonly readsFrames?: boolean;
  /** Of a job in a tree. A call's is large, and lies with its ticket. */
  readonly task?: Task;
}

/** In `args`, reference k is `objects[k]` of the task, and −1 − k is `CALLBACKS[k]`. */
export interface Step {
  /** A call, or a member of an object. */
  readonly name: string;
  readonly args: Encoded;
  /** What the object that it makes or changes is known by afterwards. */
  readonly key: string;
}

/** An object with methods, as the call that made it and the changes since. */
export interface Recipe {
  /** That of the last step. */
  readonly key: string;
  /** Left out in the hope that the worker has the object. */
  readonly steps?: readonly Step[];
  readonly rank?: number;
}

/** A member is that of `objects[0]`. */
export interface CallTask extends Step {
  readonly kind: 'call' | 'member';
  readonly objects: readonly Recipe[];
}

export interface ShardTask {
  readonly kind: 'shard';
  readonly index: number;
  readonly path: string;
  readonly options: string;
}

/** The progress of a shard, in rows. */
export interface ShardReport {
  readonly stage: 'reading' | 'factored';
  readonly index: number;
  readonly done: number;
}

/** Joins the shards from `first` on, which its children bring. The root solves too. */
export interface MergeTask {
  readonly kind: 'merge' | 'solve';
  readonly first: number;
  readonly count: number;
  readonly options: string;
}

export type Task = CallTask | ShardTask | MergeTask;

export const CALLBACKS = ['onProgress', 'onNote'] as const;

export type Callback = (typeof CALLBACKS)[number];

/** `missing` asks for the steps of the recipes. All but callbacks end the call. */
export interface Message {
  readonly kind: Callback | 'value' | 'error' | 'missing';
  readonly body: Encoded;
}

/** The stack stays behind: it tells of the other machine's files. */
export function errorMessage(error: unknown): Message {
  return { kind: 'error', body: JSON.stringify({ ...packError(error), stack: undefined }) };
}

export function errorIn({ body }: Message): Error {
  try {
    const packed = JSON.parse(body as string) as PackedError;
    if (areStrings(packed.name, packed.message)) return unpackError(packed);
  } catch {
    // One error serves for every kind of damage.
  }
  return new GinvError('ERR_PARSE', 'the job failed, and the report of its error is damaged');
}

export function senderOf(data: unknown): Sender | undefined {
  const { format, client, ticket } = Object(data) as Payload;
  const isOurs = format === FORMAT && typeof client === 'string' && /^[\da-f-]{36}$/.test(client);
  return isOurs && Number.isSafeInteger(ticket) ? { client, ticket } : undefined;
}

export function checkVersion({ version }: Payload): void {
  if (VERSIONS.includes(version)) return;
  const expected = `${VERSIONS.join(' or ')}, which this worker's ginv speaks`;
  throw misuse('ERR_UNSUPPORTED', 'the version of the job', expected, describe(version));
}

function stepsOf(task: Task): readonly Step[] {
  return 'objects' in task ? [task, ...task.objects.flatMap((recipe) => recipe.steps ?? [])] : [];
}

export function hasFrames(task: Task): boolean {
  return stepsOf(task).some(({ args }) => typeof args !== 'string');
}

/** The bytes that `maxBytes` counts. */
export function sizeOf(task: Task): number {
  if (!('objects' in task)) return Buffer.byteLength(task.options);
  return stepsOf(task).reduce((sum, { args }) => sum + Buffer.byteLength(args), 0);
}

/** A task that holds frames is a frame itself. */
export function encodeTask(task: Task): Encoded {
  return hasFrames(task) ? encode({ task }, Infinity) : JSON.stringify(task);
}

export function parseTask(encoded: Encoded): Task {
  try {
    const task = (typeof encoded === 'string' ? JSON.parse(encoded) : decode(encoded)[0]) as Task;
    if (isTask(task)) return task;
  } catch {
    // One error serves for every kind of damage.
  }
  throw new GinvError('ERR_PARSE', 'the job is damaged');
}

const areStrings = (...values: unknown[]): boolean => values.every((v) => typeof v === 'string');
const areCounts = (...values: unknown[]): boolean => values.every(Number.isSafeInteger);
const isStep = (step?: Step): boolean =>
  areStrings(step?.name, step?.key) && (areStrings(step?.args) || types.isUint8Array(step?.args));
const isRecipe = (recipe?: Recipe): boolean =>
  areStrings(recipe?.key) &&
  (recipe?.steps === undefined ||
    (Array.isArray(recipe.steps) &&
      recipe.steps.every(isStep) &&
      recipe.steps.at(-1)?.key === recipe.key));

function isTask(task: Task): boolean {
  switch (task.kind) {
    case 'call':
    case 'member':
      return isStep(task) && Array.isArray(task.objects) && task.objects.every(isRecipe);
    case 'shard':
      return areCounts(task.index) && areStrings(task.path, task.options);
    case 'merge':
    case 'solve':
      return areCounts(task.first, task.count) && areStrings(task.options);
    default:
      return false;
  }
}
