// One call or method as a job: its arguments as they are now, and the objects that it needs.
import { randomUUID } from 'node:crypto';
import { GinvError } from '../../../core/errors';
import { abortError, watchSignal } from '../../../core/signal';
import { decode, encode, requireSize } from '../encoding';
import { CALLBACKS, type CallTask, type Recipe, sizeOf, type Step } from '../protocol';
import type { Client } from './client';
import type { Control } from './session';

export interface Order {
  readonly kind: CallTask['kind'];
  readonly name: string;
  readonly args: Record<string, unknown>;
  /** The handle whose member it is. */
  readonly owner?: object;
  readonly signal?: AbortSignal;
}

export interface Outcome {
  readonly values: unknown[];
  readonly step: Step;
  /** The owner as it was before. */
  readonly owner?: Recipe;
}

/** Each handle's recipe, once the changes asked of it so far are done. Null if it is disposed of. */
export const recipes = new WeakMap<object, Promise<Recipe> | null>();

/** Below this, sending a recipe costs less than asking whether it is needed. */
const SMALL_BYTES = 2 ** 16;

export async function runOrder(client: Client, order: Order): Promise<Outcome> {
  const { kind, name, owner, signal } = order;
  const { maxBytes } = client.settings;
  if (signal?.aborted) throw abortError(signal);
  const needed = owner ? [recipeOf(owner)] : [];
  const control: Control = { signal };

  const args = encode(order.args, maxBytes, (value, place) => {
    const k = CALLBACKS.findIndex((callback) => place === `options.${callback}`);
    if (k >= 0 && typeof value === 'function') {
      Object.assign(control, { [CALLBACKS[k]]: value });
      return -1 - k;
    }
    if (recipes.has(value)) return needed.push(recipeOf(value)) - 1;
    if (place !== 'options.preconditioner') return undefined;
    throw new GinvError('ERR_UNSUPPORTED', `${place}: it must be made by a cluster`);
  });
  const step = { name, args, key: randomUUID() };
  const objects = await unlessAborted(Promise.all(needed), signal);
  const task = { kind, ...step, objects };
  const size = sizeOf(task);
  requireSize('the arguments and the object that they are for', size, maxBytes);

  const hasWeights = name === 'add' && Object(order.args['argument 3']).weights !== undefined;
  const isSmall = size - Buffer.byteLength(args) < SMALL_BYTES;
  const brief = { ...task, objects: objects.map(({ key }) => ({ key })) };
  let answer = await client.send({ task: isSmall ? task : brief, hasWeights }, control);
  if (answer.kind === 'missing')
    answer = await client.send({ task, hasWeights, isUrgent: true }, control);
  return { values: decode(answer.body), step, owner: owner && objects[0] };
}

function recipeOf(handle: object): Promise<Recipe> {
  const recipe = recipes.get(handle);
  if (recipe) return recipe;
  throw new GinvError('ERR_DISPOSED', 'this object has been disposed of');
}

function unlessAborted<Value>(promise: Promise<Value>, signal?: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    promise.finally(watchSignal(signal, reject)).then(resolve, reject);
  });
}
