// The entry of a pool's threads.
import { GinvError } from '../../core/errors';
import { setLimits } from '../../core/limits';
import { loadNumbl } from '../../scripts/numbl/load';
import { CALLS, fieldsOf, type Resident, runCall } from '../jobs/calls';
import { pack, packError, unpack } from '../jobs/wire';
import { Cargo, fillsItsBuffer } from './cargo';
import {
  isInterruptible,
  leavesNothing,
  type Order,
  type Outcome,
  type Reply,
  type Request,
} from './messages';
import { Relay } from './relay';
import { serve, throwIfStopped } from './serve';

const residents = new Map<number, { readonly object: object; readonly form: Resident }>();

const kernels = () =>
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a failure to load is a reply
  require('../../kernels/runtime/pool-job') as typeof import('../../kernels/runtime/pool-job');

try {
  // Before the thread counts as started, so that a first job is as quick to stop as any other.
  kernels();
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- likewise
  require('../../index');
} catch {
  // Each job meets the same failure, and reports it.
}

/** Why numbl could not be loaded. */
let numblFailure: unknown;

serve(work, ({ order }) =>
  order.kind === 'script' ? loadNumbl().catch((error) => (numblFailure = error)) : undefined,
);

function work(
  { order, args, limits, port, lent = [] }: Request,
  stop: Int32Array,
): { answer: Reply; transfer: ArrayBuffer[] } {
  const checkStop = (): void => {
    if (isInterruptible(order)) throwIfStopped(stop);
  };
  const relay = port && new Relay(port, checkStop);
  // A resident may go on using the arrays that it shows.
  const cargo = new Cargo((array) => leavesNothing(order) && fillsItsBuffer(array));
  let outcome: Outcome;
  try {
    setLimits(limits);
    const values = unpack(args, (id) => (id < 0 ? relay?.callback(-1 - id) : resident(id).object));
    checkStop();
    const before = leavesNothing(order) ? undefined : kernels().heldBytes();
    const result = kernels().asPoolJob(() => carryOut(order, values as unknown[], stop), checkStop);
    const grownBy = before === undefined ? 0 : kernels().heldBytes() - before;
    // A script's cells of numbers are no matrix.
    const packing = { array: cargo.array, keepsLists: order.kind === 'script' };
    outcome = { value: pack(result, 'result', packing), grownBy };
  } catch (error) {
    const { cause } = Object(error) as Error;
    outcome = { error: packError(error), cause: cause === undefined ? cause : packError(cause) };
  }
  relay?.flush();
  // One that has become part of the result is the caller's now.
  const reply: Reply = { ...outcome, lent: lent.filter((buffer) => !cargo.buffers.has(buffer)) };
  return { answer: reply, transfer: [...cargo.buffers, ...reply.lent] };
}

function carryOut(order: Order, args: unknown[], stop: Int32Array): unknown {
  if (order.kind === 'script') {
    if (numblFailure) throw numblFailure;
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- few pools run scripts
    return (require('./script-jobs') as typeof import('./script-jobs')).runScriptJob(
      order,
      args,
      stop,
    );
  }
  if (order.kind === 'release') {
    (residents.get(order.id)?.object as { dispose?(): void } | undefined)?.dispose?.();
    return void residents.delete(order.id);
  }
  if (order.kind === 'member') {
    const { object, form } = resident(order.id);
    const member: unknown = Reflect.get(object, order.member);
    const result: unknown = typeof member === 'function' ? member.apply(object, args) : member;
    return result === object ? fieldsOf(object, form) : result;
  }
  const result = runCall(order.call, args);
  const form = CALLS[order.call].resident;
  if (!form) return result;
  residents.set(order.id, { object: result as object, form });
  return fieldsOf(result as object, form);
}

function resident(id: number): NonNullable<ReturnType<typeof residents.get>> {
  const found = residents.get(id);
  if (found) return found;
  throw new GinvError('ERR_DISPOSED', 'this object has been disposed of');
}
