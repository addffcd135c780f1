// The caller's side of an object with methods. The caller owns the recipe, and workers only cache
// what they make of it, so the object outlives any of them and needs no clearing up.
import { splitArguments } from '../../async/job-options';
import type { Resident } from '../../jobs/calls';
import { encode } from '../encoding';
import type { Recipe } from '../protocol';
import type { Client } from './client';
import { type Outcome, recipes, runOrder } from './order';

export function toHandle(client: Client, form: Resident, made: Outcome): object {
  const { methods, changes = [], getters = [] } = form;
  const handle = {};

  /** Takes in the outcome of the call, or of a change. */
  function adopt({ values: [fields, saved], step, owner }: Outcome): Recipe {
    const { key } = step;
    // An accumulator's state stands for all its rows, which need not be kept.
    const steps = saved
      ? [{ key, name: made.step.name, args: encode({ saved }, Infinity) }]
      : [...(owner?.steps ?? []), step];
    return { key, steps, rank: Object.assign(handle, fields as { rank?: number }).rank };
  }

  async function ask(name: string, given: unknown[]): Promise<unknown> {
    const { options, operands } = splitArguments(given, form.optionsAt?.[name]);
    const args = Object.fromEntries(operands.map((operand, k) => [`argument ${k + 1}`, operand]));
    const before = recipes.get(handle);
    const order = { kind: 'member', name, args, owner: handle, signal: options?.signal } as const;
    const outcome = client.accept(() => runOrder(client, order));
    if (!before || !changes.includes(name)) return (await outcome).values[0];
    // A change that fails or is cancelled is not in the recipe, and so never happened.
    const after = outcome.then(adopt);
    recipes.set(
      handle,
      after.catch(() => before),
    );
    await after;
    return handle;
  }

  const define = (name: string | symbol, how: PropertyDescriptor): void =>
    void Object.defineProperty(handle, name, how);
  for (const name of [...methods, ...changes]) {
    define(name, { value: (...args: unknown[]) => ask(name, args) });
  }
  for (const name of getters) define(name, { get: () => ask(name, []) });
  const dispose = async (): Promise<void> => void recipes.set(handle, null);
  define('dispose', { value: dispose });
  if (Symbol.asyncDispose) define(Symbol.asyncDispose, { value: dispose });

  recipes.set(handle, Promise.resolve(adopt(made)));
  return handle;
}
