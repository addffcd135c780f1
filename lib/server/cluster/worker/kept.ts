// The objects that a thread has made lately. Any of them can be made again from its recipe.
import { describe, GinvError, misuse } from '../../../core/errors';
import { CALLS, isCallName, type Resident, runCall } from '../../jobs/calls';
import { decode } from '../encoding';
import type { Recipe, Step } from '../protocol';

export interface Kept {
  readonly object: object;
  readonly form: Resident;
}

const MOST_KEPT = 8;
const IDLE_MILLISECONDS = 600_000;

/** From the least to the most recently used. */
const kept = new Map<string, Kept & { readonly timer: NodeJS.Timeout }>();

export function keep(key: string, { object, form }: Kept): Kept {
  take(key);
  const timer = setTimeout(() => forget(key), IDLE_MILLISECONDS).unref();
  kept.set(key, { object, form, timer });
  return { object, form };
}

export function forget(key: string): void {
  (take(key)?.object as { dispose?(): void } | undefined)?.dispose?.();
}

/** For between jobs, when none of them is in use. */
export function trim(): void {
  for (const key of [...kept.keys()].slice(0, -MOST_KEPT)) forget(key);
}

export function canObtain({ key, steps }: Recipe): boolean {
  return steps !== undefined || kept.has(key);
}

/** The object, brought up to date from the latest of its states that is here. */
export function obtain({ key, steps = [], rank }: Recipe): Kept {
  let current = take(key);
  if (!current) {
    const known = steps.findLastIndex((step) => kept.has(step.key));
    // Taken out, so that a replay that fails leaves nothing half changed.
    current = take(steps[known]?.key) ?? make(steps[0]);
    for (const { name, args } of steps.slice(Math.max(known, 0) + 1)) {
      useMember(current, current.form.changes ?? [], name, decode(args));
    }
    const found: unknown = Reflect.get(current.object, 'rank');
    if (found !== rank) {
      const message = `this worker finds rank ${found} where another found ${rank}; give a clearer tol`;
      throw new GinvError('ERR_NUMERICAL', message);
    }
  }
  return keep(key, current);
}

/** Takes an object out, to keep it under another key. */
export function take(key: string): Kept | undefined {
  const found = kept.get(key);
  clearTimeout(found?.timer);
  kept.delete(key);
  return found;
}

export function useMember(
  { object }: Kept,
  allowed: readonly string[],
  name: string,
  args: unknown[],
): unknown {
  if (!allowed.includes(name)) {
    throw misuse('ERR_UNSUPPORTED', 'the job', 'a member that the object has', describe(name));
  }
  const member: unknown = Reflect.get(object, name);
  return typeof member === 'function' ? member.apply(object, args) : member;
}

function make({ name, args }: Step): Kept {
  if (isCallName(name)) {
    const form = CALLS[name].resident;
    if (form) return { object: runCall(name, decode(args)) as object, form };
  }
  throw misuse('ERR_UNSUPPORTED', 'the recipe', 'a call that makes an object', describe(name));
}
