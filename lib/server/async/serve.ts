// The worker's side of a `Thread`.
import { type MessagePort, parentPort, type Transferable } from 'node:worker_threads';

export interface Greeting {
  readonly port: MessagePort;
  /** Shared with the owner, which sets it to 1 to cancel. */
  readonly stop: Int32Array;
}

/** Answers each question in turn. What `work` throws ends the thread. It waits for `prepare`. */
export function serve<Question>(
  work: (question: Question, stop: Int32Array) => { answer: unknown; transfer?: Transferable[] },
  prepare?: (question: Question) => Promise<unknown> | undefined,
): void {
  parentPort?.once('message', ({ port, stop }: Greeting) => {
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
