// The caller's side of an object that stays in a worker: its fields, and its methods as promises.
import { GinvError } from '../../core/errors';
import { getLimits } from '../../core/limits';
import type { Resident } from '../jobs/calls';
import { type Address, addresses, runJob } from './job';
import { splitArguments } from './job-options';

/** Handles whose jobs are the steps of a call that the queue has let in already. */
export const admitted = new WeakSet<object>();

const forgotten = new FinalizationRegistry<Address>((address) => void release(address));

/**
 * A handle is tiny, so the collector would let gigabytes of forgotten residents pile up. Each
 * therefore holds a buffer as large as its resident. That is never written, so it takes no pages.
 */
const ballast = new WeakMap<object, Buffer>();
const MOST_BALLAST = 2 ** 27;

function weigh(handle: object, bytes: number): void {
  const size = Math.min(bytes, MOST_BALLAST);
  if (size > 2 * (ballast.get(handle)?.length ?? 0))
    ballast.set(handle, Buffer.allocUnsafeSlow(size));
}

export function toHandle(fields: object, form: Resident, address: Address, bytes: number): object {
  const { methods, changes = [], getters = [] } = form;
  const { scheduler, thread, id } = address;
  const handle = { ...fields };

  async function ask(member: string, given: unknown[]): Promise<unknown> {
    if (!thread.residents.has(id)) {
      throw new GinvError('ERR_DISPOSED', 'this object has been disposed of');
    }
    const { options, operands } = splitArguments(given, form.optionsAt?.[member]);
    const isChange = changes.includes(member);
    return runJob(scheduler, {
      ...options,
      order: { kind: 'member', member, id },
      args: Object.fromEntries(operands.map((operand, k) => [`argument ${k + 1}`, operand])),
      home: thread,
      isChange,
      isAdmitted: admitted.has(handle),
      adopt: (result, { bytes }) => {
        if (!isChange) return result;
        weigh(handle, bytes);
        return Object.assign(handle, result);
      },
    });
  }

  const define = (name: string | symbol, how: PropertyDescriptor): void =>
    void Object.defineProperty(handle, name, how);
  for (const name of [...methods, ...changes]) {
    define(name, { value: (...args: unknown[]) => ask(name, args) });
  }
  for (const name of getters) define(name, { get: () => ask(name, []) });
  const dispose = (): Promise<void> => {
    forgotten.unregister(handle);
    ballast.delete(handle);
    return release(address);
  };
  define('dispose', { value: dispose });
  if (Symbol.asyncDispose) define(Symbol.asyncDispose, { value: dispose });

  thread.residents.add(id);
  addresses.set(handle, address);
  forgotten.register(handle, address, handle);
  weigh(handle, bytes);
  return handle;
}

/** Frees a resident after the jobs that wait for it. A full queue is no obstacle. */
export function release({ scheduler, thread, id }: Address): Promise<void> {
  return new Promise((resolve) => {
    thread.residents.delete(id);
    if (thread.end) return resolve();
    const request = { order: { kind: 'release', id }, args: [], limits: getLimits() } as const;
    const done = (): void => resolve();
    scheduler.submit({ request, transfer: [], home: thread, finish: done, fail: done });
  });
}
