// The worker's side of a `Thread`.
import { type MessagePort, parentPort, type Transferable } from 'node:worker_threads';
import { guardDrafts } from '../../io/bytes/draft';

export interface Greeting {
  readonly port: MessagePort;
  /** Shared with the owner, which sets it to 1 to cancel. */
  readonly stop: Int32Array;
}

/** What a worker tells its owner. A `draft` is a temporary file, to remove if the worker ends. */
export type Notice<Answer> = 'ready' | { readonly draft: string } | { readonly answer: Answer };

export function throwIfStopped(stop: Int32Array): void {
  if (Atomics.load(stop, 0) !== 0) throw new Error('cancelled');
}

/** Answers each question in turn. What `work` throws ends the thread. It waits for `prepare`. */
export function serve<Question>(
  work: (question: Question, stop: Int32Array) => { answer: unknown; transfer?: Transferable[] },
  prepare?: (question: Question) => Promise<unknown> | undefined,
): void {
  parentPort?.once('message', ({ port, stop }: Greeting) => {
    guardDrafts({
      willCreate: (draft) => port.postMessage({ draft }),
      check: () => throwIfStopped(stop),
    });
    port.postMessage('ready');
    port.on('message', (question: Question) => {
      function reply(): void {
        const { answer, transfer } = work(question, stop);
        port.postMessage({ answer }, transfer);
      }
      const ready = prepare?.(question);
      if (ready) void ready.then(reply);
      else reply();
    });
    port.on('messageerror', (error) => {
      throw error;
    });
  });
}
