// What passes between a pool and its workers.
import type { MessagePort } from 'node:worker_threads';
import type { Limits } from '../../core/limits';
import { CALLS, type CallName } from '../jobs/calls';
import type { Packed, PackedError } from '../jobs/wire';

export type Order =
  /** `id` is for the resident, if the call makes one. */
  | { readonly kind: 'call'; readonly call: CallName; readonly id: number }
  /** A method or getter of resident `id`. */
  | { readonly kind: 'member'; readonly member: string; readonly id: number }
  | { readonly kind: 'release'; readonly id: number }
  | ScriptOrder;

/** `id` tells one `loadScripts` from another. It is no call, so that a cluster cannot be asked for it. */
export interface ScriptOrder {
  readonly kind: 'script';
  readonly id: number;
  readonly folders: readonly string[];
  readonly method: 'load' | 'call' | 'run';
}

/** Whether the job may be left at any point. A resident's method may not. */
export function isInterruptible({ kind }: Order): boolean {
  return kind === 'call' || kind === 'script';
}

/** In `args`, a reference of 0 or more is a resident, and −1 − k is callback k. */
export interface Request {
  readonly order: Order;
  readonly args: Packed;
  readonly limits: Limits;
  /** Where the calls of callbacks go, if there are any. */
  readonly port?: MessagePort;
  /** Buffers under `args` that should come back with the reply. */
  readonly lent?: readonly ArrayBuffer[];
}

/** `grownBy`: about how many bytes a job on a resident has added to its worker. */
export type Outcome =
  | { readonly value: Packed; readonly grownBy: number }
  | { readonly error: PackedError; readonly cause?: PackedError };

export type Reply = Outcome & { readonly lent: readonly ArrayBuffer[] };

/** Whether nothing of the job stays in the worker, neither its arguments nor its result. */
export function leavesNothing(order: Order): boolean {
  return order.kind === 'script' || (order.kind === 'call' && !CALLS[order.call].resident);
}

export type CallbackCall = readonly [callback: number, argument: unknown];
