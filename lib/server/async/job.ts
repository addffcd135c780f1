// One job as its caller sees it: arguments out, callbacks and a result back, or a cancellation.
import { AsyncResource } from 'node:async_hooks';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { GinvError } from '../../core/errors';
import { getLimits } from '../../core/limits';
import { abortError, watchSignal } from '../../core/signal';
import { pack, unpack, unpackError } from '../jobs/wire';
import { Cargo, fillsItsBuffer } from './cargo';
import type { JobOptions } from './interface';
import {
  type CallbackCall,
  isInterruptible,
  leavesNothing,
  type Order,
  type Reply,
  type Request,
} from './messages';
import type { Scheduler } from './scheduler';
import { returnSpare } from './spares';
import type { Thread } from './thread';

/** Where a resident lives. */
export interface Address {
  readonly scheduler: Scheduler;
  readonly thread: Thread;
  readonly id: number;
}

export interface Submission extends JobOptions {
  readonly order: Order;
  readonly args: Record<string, unknown>;
  readonly home?: Thread;
  /** Once started it runs to its end and resolves, so that the caller knows that it took effect. */
  readonly isChange?: boolean;
  /** A full queue is no obstacle to it. */
  readonly isAdmitted?: boolean;
  /** Turns the result into what the caller gets. It runs even if they have stopped waiting. */
  readonly adopt: (result: unknown, arrival: Arrival) => unknown;
}

interface Arrival {
  readonly thread: Thread;
  readonly isWanted: boolean;
  /** About what a resident holds of this job: its input, and what was made of that. */
  readonly bytes: number;
}

type Callback = (argument: unknown) => void;

interface PackedArguments {
  readonly message: Pick<Request, 'args' | 'lent'>;
  readonly buffers: ArrayBuffer[];
  readonly inputBytes: number;
  readonly callbacks: Callback[];
  readonly home?: Thread;
}

/** The addresses of the handles that callers hold. */
export const addresses = new WeakMap<object, Address>();

const CALLBACKS = ['onProgress', 'onNote', 'onOutput', 'onErrorOutput'].map(
  (name) => `options.${name}`,
);

/** Throws if the job is refused. While it waits, it holds its copies and not the caller's inputs. */
export function runJob(scheduler: Scheduler, submission: Submission): Promise<unknown> {
  const { signal } = submission;
  if (signal?.aborted) throw abortError(signal);
  return follow(scheduler, submission, packArguments(scheduler, submission));
}

function follow(
  scheduler: Scheduler,
  { order, signal, isChange, adopt }: Submission,
  { message, buffers, inputBytes, callbacks, home }: PackedArguments,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    // Open for as long as the job is with a thread, which may have yet to send the other end.
    const channel = callbacks.length > 0 ? new MessageChannel() : undefined;
    let isSettled = false;

    function settle(how: (outcome: unknown) => void, outcome: unknown): void {
      isSettled = true;
      stopWatching();
      how(outcome);
    }
    function fail(error: unknown): void {
      channel?.port1.close();
      settle(reject, error);
    }
    function cancel(error: unknown): void {
      if (withdraw()) fail(error);
      else if (!isChange) settle(reject, error);
    }
    function callBack([index, argument]: CallbackCall): void {
      try {
        if (!isSettled) callbacks[index](argument);
      } catch (error) {
        cancel(error);
      }
    }
    function finish(reply: Reply, thread: Thread): void {
      reply.lent.forEach(returnSpare);
      // The result may have overtaken the last reports.
      for (let next; !isSettled && (next = channel && receiveMessageOnPort(channel.port1));) {
        callBack(next.message as CallbackCall);
      }
      channel?.port1.close();
      try {
        if ('error' in reply) throw errorOf(reply);
        const bytes = inputBytes + Math.max(0, reply.grownBy);
        settle(resolve, adopt(unpack(reply.value), { thread, isWanted: !isSettled, bytes }));
      } catch (error) {
        settle(reject, error);
      }
    }

    const withdraw = scheduler.submit({
      request: { order, ...message, limits: getLimits(), port: channel?.port2 },
      transfer: channel ? [...buffers, channel.port2] : buffers,
      home,
      isInterruptible: isInterruptible(order) && !isChange,
      fail,
      finish,
    });
    channel?.port1.on('message', callBack);
    const stopWatching = watchSignal(signal, cancel);
  });
}

function errorOf({ error, cause }: Extract<Reply, { error: unknown }>): Error {
  return Object.assign(unpackError(error), cause && { cause: unpackError(cause) });
}

/** The arguments as they are now: the caller may change or reuse them while the job waits. */
function packArguments(scheduler: Scheduler, submission: Submission): PackedArguments {
  const { order, args, isAdmitted, transfer = false } = submission;
  let { home } = submission;
  if (isAdmitted) scheduler.requireOpen(home);
  else scheduler.requireRoom(home);
  const mayTake = (array: NodeJS.TypedArray): boolean =>
    typeof transfer === 'boolean'
      ? transfer && fillsItsBuffer(array)
      : transfer.includes(array.buffer as ArrayBuffer);
  const cargo = new Cargo(mayTake, leavesNothing(order));
  const callbacks: Callback[] = [];

  function reference(value: object, place: string): number | undefined {
    if (typeof value === 'function' && CALLBACKS.includes(place)) {
      return -callbacks.push(AsyncResource.bind(value as Callback));
    }
    const address = addresses.get(value);
    if (!address && place !== 'options.preconditioner') return undefined;
    // Also when the two happen to share a worker, which the caller cannot count on.
    if (order.kind === 'member' || (home && home !== address?.thread)) {
      const advice =
        'an object in the pool cannot be passed here; for an accumulator, pass its save()';
      throw new GinvError('ERR_UNSUPPORTED', `${place}: ${advice}`);
    }
    if (address?.scheduler !== scheduler) {
      throw new GinvError('ERR_UNSUPPORTED', `${place}: it must be made by the pool that uses it`);
    }
    scheduler.requireRoom((home = address.thread));
    return address.id;
  }

  const packing = { array: cargo.array, reference };
  const packed = Object.entries(args).map(([name, value]) => pack(value, name, packing));
  const taken = cargo.take({ args: packed, lent: cargo.lent });
  return { ...taken, inputBytes: cargo.bytes, home, callbacks };
}
