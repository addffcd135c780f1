import { rm } from 'node:fs/promises';
import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  type Transferable,
  Worker,
} from 'node:worker_threads';
import { GinvError } from '../../core/errors';
import { packageFile } from '../../kernels/runtime/package-files';
import type { Reply, Request } from './messages';
import type { Greeting, Notice } from './serve';

/** One worker, from its start to its end. Its script calls `serve`, and it takes one job at a time. */
export class Thread<Question = Request, Answer = Reply> {
  /** The objects that would be lost with it. */
  readonly residents = new Set<number>();
  /** Why it has ended, once it has. */
  end: GinvError | undefined;
  /** Resolves when the worker has loaded its code. */
  ready: Promise<unknown> | undefined;
  private readonly stop = new Int32Array(new SharedArrayBuffer(4));
  private link: { readonly worker: Worker; readonly port: MessagePort } | undefined;
  private job: { resolve(answer: Answer): void; reject(end: GinvError): void } | undefined;
  private draft: string | undefined;
  private exit: Promise<unknown> | undefined;

  constructor(
    private readonly onEnd: (end: GinvError) => void,
    private readonly script: string = 'async/worker.js',
  ) {}

  async run(question: Question, transfer: readonly Transferable[]): Promise<Answer> {
    Atomics.store(this.stop, 0, 0);
    try {
      // A failure to start or to post is awaited too: `onEnd` must not run inside the caller.
      return await new Promise<Answer>((resolve, reject) => {
        if (this.end) throw this.end;
        const { worker, port } = (this.link ??= this.start());
        this.job = { resolve, reject };
        worker.ref();
        port.postMessage(question, transfer);
      });
    } catch (cause) {
      throw this.died(cause);
    } finally {
      this.job = undefined;
      // An idle worker does not keep the process alive.
      if (!this.end) this.link?.worker.unref();
    }
  }

  /** Asks the running call to end at its next kernel or report. */
  interrupt(): void {
    Atomics.store(this.stop, 0, 1);
  }

  /** Resolves when the worker is gone, which waits for a kernel that it has under way. */
  async terminate(end: GinvError): Promise<void> {
    if (!this.end) {
      this.end = end;
      this.exit = this.link?.worker.terminate().then(() => this.removeDraft());
      this.job?.reject(end);
      this.onEnd(end);
    }
    await this.exit;
  }

  private start(): NonNullable<typeof this.link> {
    const script = packageFile(`dist/server/${this.script}`);
    // A worker that starts from a file refuses this flag of `node -e`.
    const isEvaluated = process.execArgv.some((flag) => flag.startsWith('--input-type'));
    const worker = new Worker(script, { execArgv: isEvaluated ? [] : undefined });
    worker.on('error', (cause) => this.died(cause)).on('exit', () => this.died());
    // A channel of its own, since modules that the process preloads may use the worker's.
    const { port1: port, port2 } = new MessageChannel();
    worker.postMessage({ port: port2, stop: this.stop } satisfies Greeting, [port2]);
    this.ready = new Promise((resolve) => port.once('message', resolve));
    port.on('message', (notice: Notice<Answer>) => this.hear(notice));
    port.on('messageerror', (cause) => this.died(cause)).unref();
    return { worker, port };
  }

  private hear(notice: Notice<Answer>): void {
    if (notice === 'ready') return;
    this.draft = 'draft' in notice ? notice.draft : undefined;
    if ('answer' in notice) this.job?.resolve(notice.answer);
  }

  private async removeDraft(): Promise<void> {
    for (let next; (next = this.link && receiveMessageOnPort(this.link.port));)
      this.hear(next.message);
    if (this.draft) await rm(this.draft, { force: true }).catch(() => {});
  }

  private died(cause?: unknown): GinvError {
    const reason = cause instanceof Error ? `: ${cause.message}` : '';
    const end = this.end ?? new GinvError('ERR_WORKER_DIED', `the worker died${reason}`, { cause });
    void this.terminate(end);
    return end;
  }
}
