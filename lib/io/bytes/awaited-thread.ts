// A thread whose answers a synchronous call can wait for, and that can be stopped if none comes.

import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  Worker,
} from 'node:worker_threads';
import { packageFile } from '../../kernels/runtime/package-files';

/** The `workerData` of such a thread. */
export interface Channel {
  readonly port: MessagePort;
  /** Set to 1 once a reply is waiting at the port. */
  readonly signal: Int32Array;
}

export type Reply = { readonly value: unknown } | { readonly error: string };

export class AwaitedThread {
  private readonly channel: Channel;
  private readonly worker: Worker;

  /** @param script Its path within this folder's parent, as compiled. */
  constructor(script: string) {
    const { port1, port2 } = new MessageChannel();
    const signal = new Int32Array(new SharedArrayBuffer(4));
    this.channel = { port: port1, signal };
    this.worker = new Worker(require.resolve(packageFile(`dist/io/${script}`)), {
      workerData: { port: port2, signal } satisfies Channel,
      transferList: [port2],
      execArgv: [],
      stdout: true,
      stderr: true,
    });
    // A thread that dies gives no answer, which is reported where the answer is awaited.
    this.worker.on('error', () => {}).unref();
  }

  send(request: unknown, transfer: ArrayBuffer[] = []): void {
    this.channel.port.postMessage(request, transfer);
  }

  wait(milliseconds: number): Reply {
    const { port, signal } = this.channel;
    const deadline = performance.now() + milliseconds;
    // The wake-up that follows one reply may arrive while the next is awaited.
    while (Atomics.exchange(signal, 0, 0) === 0 && performance.now() < deadline) {
      Atomics.wait(signal, 0, 0, deadline - performance.now());
    }
    const silence = { error: `no answer in ${Math.round(milliseconds / 1000)} s` };
    return (receiveMessageOnPort(port)?.message as Reply | undefined) ?? silence;
  }

  stop(): void {
    this.channel.port.close();
    void this.worker.terminate();
  }
}

/** For the thread itself. */
export function sendReply(
  { port, signal }: Channel,
  reply: Reply,
  transfer: ArrayBuffer[] = [],
): void {
  port.postMessage(reply, transfer);
  Atomics.store(signal, 0, 1);
  Atomics.notify(signal, 0);
}
